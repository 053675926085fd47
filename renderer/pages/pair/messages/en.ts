export default {
  title: 'Pair this device',
  filledIn: 'The code is filled in. Tap Pair to finish.',
  howTo:
    'On the restaurant’s computer, open Ticketrail’s Devices view and choose “Pair a tablet” to get a code.',
  code: 'Pairing code',
  pair: 'Pair',
  continue: 'Continue',
  pairedAs: 'Already paired as {name}.',
  needsNone: 'This computer needs no pairing.',
  incomplete: 'A code has {length, number} letters and digits.',
  noCookies: 'This browser refuses cookies. Allow them for this address, and ask for a new code.',
  unanswered: 'The host did not answer. Check the Wi-Fi, and try again.',
  wrongCode: 'This code is wrong, used or expired. Check it, or ask for a new one.',
  tooMany: 'Too many wrong codes. Try again in {seconds, number} s.',
} as const;
