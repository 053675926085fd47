export default {
  language: 'Language',
  close: 'Close',
  cancel: 'Cancel',
  dismiss: 'Dismiss',
  notifications: 'Notifications',
  loading: 'Loading…',
  tryAgain: 'Try again',
  notShown: 'This could not be shown',
  age: {
    seconds: '{seconds, number} s',
    minutes: '{minutes, number} min',
    hours: '{hours, number} h {minutes, number} min',
    days: '{days, plural, one {# day} other {# days}}',
  },
  notLoaded: 'A part of this page could not be downloaded.',
} as const;
