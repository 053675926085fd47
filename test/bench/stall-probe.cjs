// Loaded into the host. Answers each message with the longest stall since the last one, in milliseconds.
const delays = require('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 });
delays.enable();
process.on('message', () => {
  process.send(delays.max / 1e6);
  delays.reset();
});
process.channel.unref();
