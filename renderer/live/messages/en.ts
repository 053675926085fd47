export default {
  notLive: 'Not live',
  reconnecting: 'The host is not answering. Reconnecting…',
  asItWas: 'This screen is as it was at {time}.',
  forbidden: 'This device may not see this page.',
  unanswered: 'The host did not answer.',
  pageFault: 'This page ran into a fault of its own. Reload it. ({detail})',
  // The host gives its reasons in English, so the other languages put a sentence of their own first.
  hostRefused: '{reason}',
  hostFailed: '{reason}',
} as const;
