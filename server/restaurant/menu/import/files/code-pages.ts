import iconv from 'iconv-lite';
import { chardet } from 'jschardet';
import { headingOf } from '../header.ts';
import { keyword } from '../words/keyword.ts';
import { sections } from '../words/values.ts';

interface CodePage {
  readonly label: string;
  /** It differs from Western European in a few accented letters only. */
  readonly isLatin?: boolean;
  readonly isRare?: boolean;
  /** The characters that menus in it use most. Chinese and Korean share their bytes, and little else tells them apart. */
  readonly common?: RegExp;
}

export const western = 'windows-1252';

/** How č, ć, ł and ő read as Western European, where no western language would put those letters. */
const easternSpelling = /è[aiou]|èk(?!e)|[aeáí]è[a-z]|(?:^| )æe|iæi?(?= |$)|[^ \dm]³|õz/i;

/** Most files that are not Unicode are Western European. Few are Icelandic, whose letters stand where Turkish and Baltic ones do. */
function westernBonus(text: string): number {
  // Hungarian ő and ű read as õ and û. Portuguese has õ only before e, and French has no á or ó.
  if (/õ(?!e)|û/.test(text) && /[áíóú]/.test(text) && !/[àâãäçèêîñ]/.test(text)) return 0.3;
  if (easternSpelling.test(text) || (/[ðý]/i.test(text) && !/[áéíóúæ]/i.test(text))) return 0.3;
  return /[þðý]/i.test(text) ? 0.95 : 1.65;
}

/** Spellings that are at home in the west, and would be odd in the east. */
const westernSpelling = /(?:[àòù]|[^nv]ì)(?= |$)|ø[dl]|[^ ]ø[rb][^aeiíou]/;

const japanese = /[ぁ-ヺー定食丼麺類飯焼揚肉魚鶏豚牛野菜寿司刺身天酒茶餃子品料理前盛汁味噌塩唐生円名]/gu;

/** Of two that give the same text, the earlier is named. */
export const codePages: Readonly<Record<string, CodePage>> = {
  [western]: { label: 'Western European' },
  'windows-1250': { label: 'Central European', isLatin: true },
  'windows-1254': { label: 'Turkish', isLatin: true },
  'windows-1257': { label: 'Baltic', isLatin: true },
  'windows-1251': { label: 'Cyrillic' },
  'windows-1253': { label: 'Greek' },
  'windows-1255': { label: 'Hebrew' },
  'windows-1256': { label: 'Arabic' },
  'windows-1258': { label: 'Vietnamese', isLatin: true, isRare: true },
  'windows-874': { label: 'Thai' },
  shift_jis: { label: 'Japanese', common: new RegExp(`${japanese.source}|[ｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｱ-ﾝ]ｰ`, 'gu') },
  gb18030: {
    label: 'Chinese, simplified',
    common:
      /[鸡鸭鱼虾蟹肉牛羊猪蛋豆腐菜饭面粉汤粥饺包饼炒烧烤蒸炸煮拌酸辣甜麻香红白青绿茶酒水果汁奶凉热主食饮料点心类品名小大丝片丁排骨瓜米锅卷]/gu,
  },
  big5: {
    label: 'Chinese, traditional',
    common:
      /[雞鴨魚蝦蟹肉牛羊豬蛋豆腐菜飯麵粉湯粥餃包餅炒燒烤蒸炸煮滷酸辣甜麻香紅白青綠茶酒水果汁奶涼熱主食飲料點心類品名小大絲片丁排骨瓜米鍋捲]/gu,
  },
  'euc-kr': {
    label: 'Korean',
    common:
      /[김치찌개비빔밥불고기국탕면냉라떡볶이음구갈삼겹살닭돼지소주맥료식사류된장순두부만전파해물잡채튀정메뉴커피차콜다스수육회덮죽리아]/gu,
  },
  'euc-jp': { label: 'Japanese (EUC)', common: japanese },
  'iso-8859-2': { label: 'Central European (ISO)', isLatin: true, isRare: true },
  'koi8-r': { label: 'Cyrillic (KOI8)', isRare: true },
  ibm866: { label: 'Cyrillic (DOS)', isRare: true },
  cp850: { label: 'Western European (DOS)' },
  macintosh: { label: 'Western European (Mac)' },
};

export const isKnownEncoding = (name: string): boolean =>
  iconv.encodingExists(name) && !/^(base64|hex)$/.test(name);

export const decode = (bytes: Buffer, encoding: string): string => iconv.decode(bytes, encoding);

/** What text looks like when it is read in the wrong code page. */
const garbled = [
  /[\ufffd\x80-\x9f\p{Co}\u2500-\u259fƒˆ˜ˇ˘˛˙˝¤¦¨¯¸¬¶∂∑∏∫≈∆◊]/u,
  /\p{Ll}[^\P{Lu}A-Z]|[^\P{Ll}a-zßéµ]\p{Lu}\p{Lu}/u, // a capital in mid-word
  /[a-z][‚„†‡‰‹›¥£³¹¾¿¡§±÷ªº¢©¼»«]+[a-z]|[‚†‡‰¢¥£¹³¾±÷§][a-z]{3}|[a-z]{2}[‚†‡‰¹¾±÷§]/u, // a sign in a word
  /[a-z][\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}]|[\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}][a-z]/iu,
  /[a-z][\p{sc=Han}\p{sc=Hang}ｦ-ﾟ]{1,2}[a-z]|(?<![\p{sc=Han}\p{sc=Hang}])[\p{sc=Han}\p{sc=Hang}ｦ-ﾟ][a-z]{2}|[a-z]{2}[\p{sc=Han}\p{sc=Hang}ｦ-ﾟ](?!\p{L})/u,
  /[\xa1-\u024f]{5}|^[\xa1-\u024f]{3,}$/u, // a word of nothing but accents
  /[ךםןףץς]\p{L}|^[ьъы\p{M}]/u, // a letter that cannot stand there
];

export interface Guess {
  readonly encoding: string;
  readonly score: number;
}

/** How much a text looks like a language of its code page. The detector knows prose, and menus are often in capitals. */
function likeness(encoding: string, words: readonly string[]): number {
  const name = encoding.replace('shift_jis', 'cp932').replace('euc-kr', 'cp949');
  const bytes = iconv.encode(` ${words.join(' ').toLowerCase()} `, encoding);
  const found = chardet.detect(bytes, { includeEncodings: [name], noMatchEncoding: name });
  // It gives a fixed figure, and no language, for text that it knows nothing of.
  return found.language && found.confidence !== 0.1 ? found.confidence : 0;
}

const isForeign = (word: string): boolean => /[^\0-~]/.test(word);

function judge(encoding: string, text: string): { score: number; isClean: boolean; isKnown: boolean } {
  const words = text.split(/[ |]/);
  const foreign = words.filter(isForeign);
  const wrong =
    foreign.filter((word) => garbled.some((pattern) => pattern.test(word))).length / foreign.length;
  const isKnown = foreign.some((word) => word.length > 1 && (sections.has(keyword(word)) || headingOf(word)));
  const { common, isRare } = codePages[encoding] ?? {};
  const letters = text.replace(/[\0-~]/g, '');
  const familiar = common ? (letters.match(common)?.length ?? 0) / letters.length : 0;
  const score =
    (likeness(encoding, foreign) + likeness(encoding, words) + 2 * familiar + 0.02) * (1 - wrong) ** 4;
  return {
    score: score * (wrong > 0 ? 0.5 : 1) * (isKnown ? 3 : 1) * (isRare ? 0.75 : 1),
    isClean: wrong === 0,
    isKnown,
  };
}

/** The different words of a file, those that are not ASCII first. */
function sampleOf(file: Buffer): Buffer {
  // No code page uses these bytes for the second half of a character.
  const words = [...new Set(file.toString('latin1').match(/[^\0-/:-?]+/g))];
  const plain = words.filter((word) => !isForeign(word) && !/\d/.test(word) && !headingOf(word));
  return Buffer.from(
    [...words.filter(isForeign).slice(0, 300), ...plain.slice(0, 300)]
      .map((word) => word.slice(0, 200))
      .join(' '),
    'latin1',
  );
}

/** The code pages that give different texts for a file that is not Unicode, the likeliest first. */
export function rankCodePages(file: Buffer): Guess[] {
  const sample = sampleOf(file);
  const westernText = decode(sample, western);
  const isWesternClean = judge(western, westernText).isClean;
  const hasAccents = /[^\P{L}\0-~ºª]/u.test(westernText);
  const guesses = new Map<string, Guess>();
  for (const [encoding, { isLatin }] of Object.entries(codePages)) {
    const text = decode(sample, encoding);
    if (guesses.has(text)) continue;
    const { score, isKnown } = judge(encoding, text);
    // Most files that read well as Western European are. Its nearest relatives read well too, and are its only rivals.
    const isRival =
      encoding === western ||
      isKnown ||
      !isWesternClean ||
      (isLatin && (hasAccents || /[a-z][^\0-~’]/.test(westernText)));
    guesses.set(text, {
      encoding,
      score:
        score *
        (encoding === western
          ? westernBonus(text) * (westernSpelling.test(text) ? 1.3 : 1)
          : isRival
            ? 1
            : 0.1),
    });
  }
  return [...guesses.values()].sort((a, b) => b.score - a.score);
}
