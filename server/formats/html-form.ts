import { camelCase, type Member, type Type } from '../schema/type.ts';
import type { PageForm } from './codec.ts';
import { escapeMarkup, labelOf } from './markup.ts';

const placeholders: Partial<Record<Type['kind'], string>> = {
  list: 'Comma-separated',
  date: '2026-08-08T12:30Z',
  dto: '{Name:value}',
  map: '{key:value}',
};

function optionsOf(choices: readonly string[], value: string): string {
  const chosen = choices.find((choice) => choice.toLowerCase() === value.toLowerCase()) ?? value;
  // A value that is none of the choices stays, so that the form shows what was asked.
  return [...new Set(['', ...choices, chosen])]
    .map((choice) => `<option${choice === chosen ? ' selected' : ''}>${escapeMarkup(choice)}</option>`)
    .join('');
}

function controlOf({ name, type, secret }: Member, value: string): string {
  const named = `id="field-${escapeMarkup(name)}" name="${escapeMarkup(camelCase(name))}"`;
  if (secret) return `<input ${named} type="password" autocomplete="off">`;
  const choices = type.kind === 'bool' ? ['true', 'false'] : type.kind === 'text' && type.choices;
  if (choices) return `<select ${named}>${optionsOf(choices, value)}</select>`;
  const placeholder = placeholders[type.kind];
  return `<input ${named} value="${escapeMarkup(value)}"${placeholder ? ` placeholder="${placeholder}"` : ''}>`;
}

/** It needs no script: an empty field is an absent one, and the host says what is wrong with a value. */
export function writeForm({ path, fields }: PageForm): string {
  const controls = fields.map(({ member, value }) => {
    const about = member.about ? ` title="${escapeMarkup(member.about)}"` : '';
    const label = `<label for="field-${escapeMarkup(member.name)}">${labelOf(member.name)}</label>`;
    return `<div${about}>${label}${controlOf(member, value)}</div>`;
  });
  return `<form role="search" method="get" action="${escapeMarkup(path)}">${controls.join('')}<button>Search</button></form>`;
}
