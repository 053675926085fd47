// Loaded into the host. Answers each message with the longest stall since the last one, and the peak memory so far.
const delays = require('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 });
delays.enable();
process.on('message', () => {
  process.send({ stallMs: delays.max / 1e6, peakMegabytes: process.resourceUsage().maxRSS / 1024 });
  delays.reset();
});
process.channel.unref();
