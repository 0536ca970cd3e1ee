import { Logger } from '@nestjs/common';
import { createDatabase } from '../../../test/support/database';
import { startRelay } from '../../../test/support/relay';
import { eventually } from '../../../test/support/server';
import { connectDataSource } from './data-source';
import { migrate } from './migrate';
import { Signals } from './signals';

let url, database, relay;
const started = [];

async function startSignals(at = url, onSilence = () => {}) {
  const signals = new Signals(at, onSilence);
  started.push(signals);
  await signals.start();
  return signals;
}

async function startPresent(at, onSilence) {
  const signals = await startSignals(at, onSilence);
  await signals.markPresent();
  return signals;
}

const upSince = async () =>
  (await database.query('SELECT up_since::text FROM service_uptime'))[0].up_since;

beforeAll(async () => {
  Logger.overrideLogger(false);
  url = await createDatabase();
  database = await connectDataSource(url, 4);
  await migrate(database);
});
beforeEach(async () => {
  relay = await startRelay(url);
});
afterEach(async () => {
  await Promise.all(started.splice(0).map((signals) => signals.close()));
  relay.close();
});
afterAll(() => database.destroy());

describe('signals', () => {
  it('reach every server on commit, and none on rollback', async () => {
    const [sender, other] = [await startSignals(), await startSignals()];
    const heard = [[], []];
    sender.on('news', () => Promise.reject(new Error('A failing handler spares the others')));
    sender.on('news', (payload) => heard[0].push(payload));
    other.on('news', (payload) => heard[1].push(payload));

    const rolledBack = database.transaction(async (manager) => {
      await sender.send(manager, 'news', 'never');
      throw new Error('Undone');
    });
    await expect(rolledBack).rejects.toThrow('Undone');
    await sender.send(database.manager, 'other-news', 'unheard');
    await database.transaction((manager) => sender.send(manager, 'news', 'two words'));

    await eventually(() => heard.every((payloads) => payloads.length > 0));
    expect(heard).toEqual([['two words'], ['two words']]);
  });

  it('say when they are connected again, and are heard again', async () => {
    const signals = await startSignals(relay.url);
    const [onConnected, onNews] = [jest.fn(), jest.fn()];
    signals.onConnected(onConnected);
    signals.on('news', onNews);
    expect(onConnected).toHaveBeenCalledTimes(1);

    relay.cut();
    await eventually(() => !signals.isConnected);
    relay.mend();
    await eventually(() => signals.isConnected);
    expect(onConnected).toHaveBeenCalledTimes(2);
    await signals.send(database.manager, 'news', 'back');
    await eventually(() => onNews.mock.lastCall[0] === 'back');
  });
});

describe('up_since', () => {
  it('stays while any server is up, and moves after a time with none', async () => {
    const atMigration = await upSince();
    const first = await startSignals();
    expect(first.isPresent).toBe(false);
    await first.markPresent();
    const atFirstStart = await upSince();
    expect(atFirstStart).not.toBe(atMigration);

    const second = await startPresent();
    await first.close();
    const third = await startPresent();
    expect(await upSince()).toBe(atFirstStart);

    await Promise.all([second.close(), third.close()]);
    const together = await Promise.all([startPresent(), startPresent()]);
    expect(together.map(({ isPresent }) => isPresent)).toEqual([true, true]);
    expect(await upSince()).not.toBe(atFirstStart);
  });

  it('moves after a silent link, though the database still thinks it alive', async () => {
    const onSilence = jest.fn(() => relay.mend());
    const signals = await startPresent(relay.url, onSilence);
    const before = await upSince();
    const afterReconnect = new Promise((resolve) =>
      signals.onConnected(() => onSilence.mock.calls.length > 0 && resolve(upSince())),
    );

    relay.silence();
    expect(await afterReconnect).not.toBe(before);
    expect(signals.isPresent).toBe(true);
  });
});
