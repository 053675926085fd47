// What a terminal would obey rather than show: controls, line separators and changes of writing direction.
const obeyed = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** Users' text on one line, with nothing in it that a terminal acts on. */
export const plain = (text: string): string => text.replace(/[\t\r\n]+/g, ' ').replace(obeyed, '\ufffd');

/** One line of JSON that means the same, with nothing in it that a terminal acts on. */
export const plainJson = (json: string): string =>
  json.replace(obeyed, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
