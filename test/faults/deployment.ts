import { Logger } from '@nestjs/common';
import { ClusterFiles } from '../../src/platform/database/embedded/cluster-files';
import { EmbeddedPostgres } from '../../src/platform/database/embedded/embedded-postgres';
import { Relay } from '../live/relay';
import { eventually, spawnServer, tempFolder } from '../support/server';

/** Two server processes on one PostgreSQL, each behind a relay that keeps its address. */
export class Deployment {
  servers = [];
  relays = [];
  private readonly processes = [];
  private isStopped = false;
  private readonly postgresFolder = tempFolder();
  private readonly keyFolder = tempFolder();

  async start() {
    // The launcher would report each restart of PostgreSQL.
    Logger.overrideLogger(['error']);
    this.postgres = await EmbeddedPostgres.start(this.postgresFolder);
    for (const place of [0, 1]) {
      this.relays[place] = await new Relay().start();
      this.relays[place].isDown = true;
      await this.startServer(place);
    }
  }

  /** What the servers logged as their own mistakes. An outage is no more than a warning. */
  get loggedErrors() {
    return this.processes
      .flatMap(({ output }) => `${output.stdout}${output.stderr}`.split('\n'))
      .filter((line) => /"level":"(error|fatal)"/.test(line));
  }

  async stop() {
    this.isStopped = true;
    await Promise.all(this.processes.map((server) => server.stop('SIGKILL')));
    await Promise.all(this.relays.map((relay) => relay.stop()));
    await this.postgres?.stop();
  }

  /** Both addresses, with one server's first. */
  urls(firstPlace = 0) {
    return [firstPlace % 2, (firstPlace + 1) % 2].map((place) => this.relays[place].url);
  }

  async restartServer(place, signal) {
    // The freed port may go to any other program, so nothing more is sent to it.
    this.relays[place].isDown = true;
    const status = await this.servers[place].stop(signal);
    expect(status).toBe(signal === 'SIGTERM' ? 0 : signal);
    await this.startServer(place);
  }

  /** The launcher starts it again by itself. Both servers must then recover, unaided. */
  async restartPostgres(signal) {
    const files = new ClusterFiles(this.postgresFolder);
    const { pid } = await files.postmaster();
    process.kill(pid, signal);
    await eventually(async () => {
      const postmaster = await files.postmaster();
      return postmaster?.isReady && postmaster.pid !== pid;
    });
    for (const { url } of this.servers) {
      await eventually(async () => (await fetch(`${url}/health/ready`)).ok);
    }
  }

  private async startServer(place) {
    const server = await spawnServer({ databaseUrl: this.postgres.url, dataDir: this.keyFolder });
    if (this.isStopped) return void (await server.stop('SIGKILL'));
    this.processes.push(server);
    this.servers[place] = server;
    Object.assign(this.relays[place], { targetUrl: server.url, isDown: false });
  }
}
