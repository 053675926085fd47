export default {
  asPrinted: 'As printed',
  reprint: 'Reprint. Check before you cook it again.',
  picture: 'The chit, as the till printed it',
  pictureMissing: 'The picture of this chit has not loaded. Trying again…',
  held: '{count, plural, one {# order from a new till is} other {# orders from a new till are}} on hold.',
  heldAdvice: 'Ask a manager to open Print jobs in the console.',
} as const;
