import { Logger } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { ClusterFiles } from '../../src/platform/database/embedded/cluster-files';
import { EmbeddedPostgres } from '../../src/platform/database/embedded/embedded-postgres';
import { Relay } from '../live/relay';
import { AWKWARD_DEFAULTS, COMMIT_FAULTS, setDefaults } from '../support/database-faults';
import { startRelay } from '../support/relay';
import { eventually, spawnServer, tempFolder } from '../support/server';

/** A long run may share its machine with busier programs. */
export const PATIENCE_MS = process.env.FAULTS ? 600_000 : 60_000;

/**
 * Two server processes on one PostgreSQL, each behind a relay that keeps its address. The second
 * reaches the database through a relay too, and the database has the most awkward defaults.
 */
export class Deployment {
  servers = [];
  relays = [];
  /** Added to each bot's time for thought, so that waiting out a fault costs little. */
  leisureMs = 0;
  private readonly processes = [];
  private isStopped = false;
  private readonly postgresFolder = tempFolder();
  private readonly keyFolder = tempFolder();

  async start() {
    // The launcher would report each restart of PostgreSQL.
    Logger.overrideLogger(['error']);
    this.postgres = await EmbeddedPostgres.start(this.postgresFolder);
    await setDefaults(this.postgres.url, AWKWARD_DEFAULTS);
    this.databaseLink = await startRelay(this.postgres.url);
    for (const place of [0, 1]) {
      this.relays[place] = await new Relay().start();
      this.relays[place].isDown = true;
      await this.startServer(place);
    }
  }

  /** What the servers logged as their own mistakes. Of an outage, only a refused commit is an error. */
  get loggedErrors() {
    return this.processes
      .flatMap(({ output }) => `${output.stdout}${output.stderr}`.split('\n'))
      .filter((line) => /"level":"(error|fatal)"/.test(line) && !line.includes('refused a commit'));
  }

  async stop() {
    this.isStopped = true;
    await Promise.all(this.processes.map((server) => server.stop('SIGKILL')));
    await Promise.all(this.relays.map((relay) => relay.stop()));
    this.databaseLink?.close();
    await this.postgres?.stop();
  }

  /** Both addresses, with one server's first. */
  urls(firstPlace = 0) {
    return [firstPlace % 2, (firstPlace + 1) % 2].map((place) => this.relays[place].url);
  }

  async restartServer(place, signal, downForMs = 0) {
    // The freed port may go to any other program, so nothing more is sent to it.
    this.relays[place].isDown = true;
    const status = await this.servers[place].stop(signal);
    const lastLog = this.servers[place].output.stderr.slice(-3_000);
    expect({ status, lastLog }).toEqual({ status: signal === 'SIGTERM' ? 0 : signal, lastLog });
    await sleep(downForMs);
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
    }, PATIENCE_MS);
    await this.untilReady();
  }

  async failCommits(fault, forMs) {
    const url = new URL(this.postgres.url);
    url.searchParams.set('options', '-c lock_timeout=0 -c synchronous_commit=local');
    const mend = await COMMIT_FAULTS[fault](url.href);
    await sleep(forMs);
    await mend();
    await this.untilReady();
  }

  async cutOffSecondServer(forMs) {
    this.databaseLink.cut();
    await sleep(forMs);
    this.databaseLink.mend();
    await this.untilReady();
  }

  private async untilReady() {
    for (const { url } of this.servers) {
      await eventually(async () => (await fetch(`${url}/health/ready`)).ok, PATIENCE_MS);
    }
  }

  private async startServer(place) {
    const { url } = place === 0 ? this.postgres : this.databaseLink;
    const server = await spawnServer({ databaseUrl: url, dataDir: this.keyFolder }).catch(
      (error) => {
        // On a starved machine connecting can take too long, and a service manager would try again.
        if (!error.message.includes('timeout expired') || this.isStopped) throw error;
      },
    );
    if (!server) return this.startServer(place);
    if (this.isStopped) return void (await server.stop('SIGKILL'));
    this.processes.push(server);
    this.servers[place] = server;
    Object.assign(this.relays[place], { targetUrl: server.url, isDown: false });
  }
}
