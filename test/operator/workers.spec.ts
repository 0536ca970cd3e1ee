import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ClusterFiles } from '../../src/platform/database/embedded/cluster-files';
import { EmbeddedPostgres } from '../../src/platform/database/embedded/embedded-postgres';
import { StudyQueue } from '../../src/modules/operator/queue/study-queue';
import { CLI_PATH, headroom } from '../support/cli';
import { eventually, startTestServer, tempFolder } from '../support/server';
import { mesh } from './sample-files';
import { ENDLESS, isComputing, isOver, queueStudy, QUICK, SLOW, studyWhen } from './study-helpers';

let server;
const workers = [];

/** The built `headroom worker` as a real process. `stop(signal)` resolves to its exit status. */
function spawnWorker(env = {}) {
  const child = spawn(process.execPath, [CLI_PATH, 'worker'], {
    env: { ...process.env, HEADROOM_LOG_LEVEL: 'info', DATABASE_URL: server.databaseUrl, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'close').then(([status, signal]) => status ?? signal);
  const worker = { log: '', stop: (signal) => (child.kill(signal), exited) };
  child.stderr.on('data', (chunk) => (worker.log += chunk));
  workers.push(worker);
  return worker;
}

afterEach(async () => {
  await Promise.all(workers.splice(0).map((worker) => worker.stop('SIGKILL')));
  await server?.stop();
});

describe('with a server that runs no studies', () => {
  beforeEach(async () => (server = await startTestServer({ studyWorkers: 0 })));

  it('a study whose worker is killed is taken up by another', async () => {
    const id = await queueStudy(server, SLOW);
    const first = spawnWorker();
    await studyWhen(server, id, isComputing);
    await first.stop('SIGKILL');
    expect((await server.api(`GET /studies/${id}`)).body.status).toBe('running');

    spawnWorker();

    expect((await studyWhen(server, id, isOver)).status).toBe('done');
  });

  it('a worker that is told to stop hands its study back, with no loss counted', async () => {
    const id = await queueStudy(server, ENDLESS);
    const worker = spawnWorker();
    await studyWhen(server, id, isComputing);

    expect(await worker.stop('SIGTERM')).toBe(0);

    const { body } = await server.api(`GET /studies/${id}`);
    expect(body).toMatchObject({ status: 'queued', progress: null });
    expect(await server.query('SELECT state FROM pgboss.job')).toEqual([{ state: 'created' }]);
  });

  it('a study that outgrows its memory fails clearly, and the worker carries on', async () => {
    const tooLarge = await queueStudy(server, { ...QUICK, network: mesh(80_000, 1) });
    const next = await queueStudy(server, QUICK);

    spawnWorker({ HEADROOM_STUDY_MEMORY_MB: '32' });

    expect((await studyWhen(server, tooLarge, isOver)).error).toEqual({
      code: 'study-failed',
      message: expect.stringMatching(/out of memory.*32 MB.*HEADROOM_STUDY_MEMORY_MB/),
    });
    expect((await studyWhen(server, next, isOver)).status).toBe('done');
  });

  it('a study whose arrays would outgrow its memory is refused before it makes them', async () => {
    const uncertainty = { scenarios: 20_000 };
    const id = await queueStudy(server, { ...SLOW, spec: { ...SLOW.spec, uncertainty } });

    spawnWorker({ HEADROOM_STUDY_MEMORY_MB: '128' });

    expect((await studyWhen(server, id, isOver)).error).toEqual({
      code: 'study-failed',
      message: expect.stringMatching(
        /arrays need about \d{3} MB.*128 MB.*HEADROOM_STUDY_MEMORY_MB/,
      ),
    });
  });

  describe('and workers that fall silent', () => {
    async function claimAndFallSilent(queue) {
      const attempt = await queue.claimNext();
      await server.query("UPDATE studies SET heartbeat_at = now() - interval '1 minute'");
      await eventually(async () => {
        await queue.recoverAbandoned();
        return (await server.api(`GET /studies/${attempt.id}`)).body.status !== 'running';
      });
      return attempt;
    }

    it('the third loss fails the study', async () => {
      const id = await queueStudy(server, QUICK);
      const seen = [];
      while (seen.length < 3) {
        await claimAndFallSilent(server.app.get(StudyQueue));
        seen.push((await server.api(`GET /studies/${id}`)).body);
      }
      expect(seen.map(({ status }) => status)).toEqual(['queued', 'queued', 'failed']);
      expect(seen[2].error.message).toContain('lost 3 times');
      expect(await server.query('SELECT id FROM pgboss.job')).toEqual([]);
    });

    it('one that comes back cannot touch the study that it lost', async () => {
      const queue = server.app.get(StudyQueue);
      const id = await queueStudy(server, QUICK);
      const lost = await claimAndFallSilent(queue);
      const current = await queue.claimNext();

      expect(await queue.heartbeat(lost, { stage: 'Stale', fraction: 0.5 })).toBe(false);
      await queue.finish(lost, { status: 'failed', error: { code: 'internal', message: 'Stale' } });
      await queue.handBack(lost);

      const { body } = await server.api(`GET /studies/${id}`);
      expect(body).toMatchObject({ status: 'running', progress: null, error: null });
      expect(await queue.heartbeat(current, null)).toBe(true);
    });
  });
});

it('a worker keeps its study through a crash of PostgreSQL', async () => {
  const folder = tempFolder();
  const postgres = await EmbeddedPostgres.start(folder);
  try {
    server = await startTestServer({ databaseUrl: postgres.url, studyWorkers: 0 });
    const id = await queueStudy(server, SLOW);
    const worker = spawnWorker();
    await studyWhen(server, id, isComputing);

    process.kill((await new ClusterFiles(folder).postmaster()).pid, 'SIGQUIT');

    await eventually(() => worker.log.includes('The database is back'));
    expect((await studyWhen(server, id, isOver)).status).toBe('done');
    expect(worker.log.match(/Study started/g)).toHaveLength(1);
    expect((await studyWhen(server, await queueStudy(server, QUICK), isOver)).status).toBe('done');
    await server.stop();
  } finally {
    await postgres.stop();
  }
});

it('`headroom worker` asks for a database', async () => {
  const { status, stderr } = await headroom(['worker']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Set DATABASE_URL')]);
});
