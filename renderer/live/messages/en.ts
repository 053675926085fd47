export default {
  notLive: 'Not live',
  reconnecting: 'The host is not answering. Reconnecting…',
  asItWas: 'This screen is as it was at {time}.',
  forbidden: 'This device may not see this page.',
  unanswered: 'The host did not answer.',
  pageFault: 'This page ran into a fault of its own. Reload it. ({detail})',
} as const;
