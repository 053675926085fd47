import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { API, ModifierFlags, SignatureKind, SymbolFlags } from 'typescript/sync';

/** Describes the exports of `file`, as the compiler of a user's program sees them. */
function describeExports({ program, checker }, file) {
  const isPublic = ({ name, declarations: [declaration] }) =>
    declaration?.path.includes('/dist/types/') &&
    !/^(__@|#|prototype$)/.test(name) &&
    !(declaration.resolve().modifierFlags & ModifierFlags.NonPublicAccessibilityModifier);
  const propertiesOf = (type) =>
    checker.getPropertiesOfType(checker.getNonNullableType(type)).filter(isPublic);

  /** For each place in a call, the options that an object there may have. */
  function parametersOf(type, kind) {
    const places = {};
    for (const signature of checker.getSignaturesOfType(checker.getNonNullableType(type), kind)) {
      for (const [at, parameter] of signature.getParameters().entries()) {
        const options = propertiesOf(checker.getTypeOfSymbol(parameter)).map(({ name }) => name);
        places[at + 1] = [...new Set([...(places[at + 1] ?? []), ...options])].sort();
      }
    }
    return places;
  }

  const membersOf = (type) =>
    Object.fromEntries(
      propertiesOf(type).map((member) => [
        member.name,
        parametersOf(checker.getTypeOfSymbol(member), SignatureKind.Call),
      ]),
    );

  function describe(symbol) {
    if (!(symbol.flags & SymbolFlags.Value))
      return { members: membersOf(checker.getDeclaredTypeOfSymbol(symbol)) };
    const type = checker.getTypeOfSymbol(symbol);
    if (!(symbol.flags & SymbolFlags.Class)) return { parameters: parametersOf(type, SignatureKind.Call) };
    return {
      parameters: parametersOf(type, SignatureKind.Construct),
      statics: membersOf(type),
      members: membersOf(checker.getDeclaredTypeOfSymbol(symbol)),
    };
  }

  return Object.fromEntries(
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => [
        symbol.name,
        describe(symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol),
      ]),
  );
}

/** What `import … from 'ticketrail'` gives, when it runs and when it compiles. */
export async function libraryOf(checkout, scratch) {
  const { exports, bin } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  const values = await import(pathToFileURL(join(checkout, exports['.'].default)).href);
  const [file, config] = [join(checkout, exports['.'].types), join(scratch, 'tsconfig.json')];
  const compilerOptions = { strict: true, module: 'nodenext', skipLibCheck: true };
  writeFileSync(config, JSON.stringify({ compilerOptions, files: [file] }));
  const api = new API({ cwd: scratch });
  try {
    return {
      entryPoints: Object.keys(exports).sort(),
      programs: Object.keys(bin).sort(),
      values: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, typeof value])),
      declarations: describeExports(
        api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config),
        file,
      ),
    };
  } finally {
    api.close();
  }
}
