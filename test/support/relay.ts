import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** Stands between a client and a test database, and can break the link in either of two ways. */
export async function startRelay(databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  const silenced = new WeakSet();
  let state = 'working';

  const track = (socket) => {
    sockets.add(socket);
    return socket.on('error', () => {}).on('close', () => sockets.delete(socket));
  };
  const server = createServer({ noDelay: true }, (client) => {
    track(client);
    if (state === 'cut') client.destroy();
    if (state !== 'working') return;
    const database = track(connect({ port: target.port, host: target.hostname, noDelay: true }));
    client.pipe(database).pipe(client);
    // A pipe passes on an orderly end but not a reset, which would leave a session holding its locks.
    client.on('close', () => silenced.has(client) || database.end());
    database.on('close', () => silenced.has(client) || client.end());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const cut = () => {
    state = 'cut';
    for (const socket of sockets) socket.destroy();
  };
  return {
    url: Object.assign(new URL(databaseUrl), { port: server.address().port }).href,
    /** Both ends are told. */
    cut,
    /** Neither end is told: nothing arrives any more, on these connections ever again. */
    silence() {
      state = 'silent';
      for (const socket of sockets) silenced.add(socket.unpipe().pause());
    },
    mend() {
      state = 'working';
    },
    close() {
      cut();
      server.close();
    },
  };
}
