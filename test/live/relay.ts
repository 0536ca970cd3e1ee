import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A stretch of network in front of a server on loopback, which can be made to fail. */
export class Relay {
  /** New connections are turned away. */
  isDown = false;
  private readonly lines = new Set();
  private readonly listener = createServer({ noDelay: true }, (client) => this.carry(client));

  constructor(public targetUrl) {}

  async start() {
    await once(this.listener.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.listener.address().port}`;
    return this;
  }

  /** On the connections that are open, the server goes on hearing but is no longer heard. */
  loseAnswers() {
    for (const { client, server } of this.lines) server.unpipe(client).resume();
  }

  cut() {
    for (const line of this.lines) line.end();
  }

  async stop() {
    this.listener.close();
    this.cut();
    await once(this.listener, 'close');
  }

  private carry(client) {
    if (this.isDown) return client.destroy();
    const server = connect({
      host: '127.0.0.1',
      port: new URL(this.targetUrl).port,
      noDelay: true,
    });
    const end = () => {
      this.lines.delete(line);
      client.destroy();
      server.destroy();
    };
    const line = { client, server, end };
    this.lines.add(line);
    for (const socket of [client, server]) socket.on('error', end).on('close', end);
    client.pipe(server).pipe(client);
  }
}
