// Loaded into each server under test, to report its memory and CPU time over the IPC channel.
const { isMainThread } = require('node:worker_threads');

if (isMainThread) {
  process.on('message', ({ collect }) => {
    if (collect) globalThis.gc();
    const { user, system } = process.cpuUsage();
    process.send({ cpuMs: (user + system) / 1000, ...process.memoryUsage() });
  });
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel.unref();
}
