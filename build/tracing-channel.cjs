const channels = require('node:diagnostics_channel');

exports.tracingChannel = channels.tracingChannel ?? (() => ({ hasSubscribers: false }));
