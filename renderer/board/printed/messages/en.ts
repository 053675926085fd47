export default {
  asPrinted: 'As printed',
  reprint: 'Reprint. Check before you cook it again.',
  picture: 'The chit, as the till printed it',
  pictureMissing: 'The picture of this chit has not loaded. Trying again…',
} as const;
