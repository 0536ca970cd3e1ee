// Loaded into a process, to write its peak resident memory in MB to a file as it exits.
const { writeFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread) {
  process.on('exit', () => {
    const peakMb = (process.resourceUsage().maxRSS * 1024) / 1e6;
    writeFileSync(process.env.PEAK_MEMORY_FILE, String(peakMb));
  });
}
