import { setImmediate as turn } from 'node:timers/promises';
import { Coalesced } from './coalesced';
import { KeyedQueue } from './keyed-queue';

test('calls made during a coalesced run share one later run, even if the first fails', async () => {
  const job = jest.fn().mockRejectedValueOnce(new Error('first')).mockResolvedValue('second');
  const coalesced = new Coalesced(job);

  const results = await Promise.allSettled([coalesced.run(), coalesced.run(), coalesced.run()]);

  expect(results.map(({ value, reason }) => value ?? reason.message)).toEqual([
    'first',
    'second',
    'second',
  ]);
  expect(job).toHaveBeenCalledTimes(2);
});

test('jobs with one key take turns, past a failure, and other keys do not wait', async () => {
  const queue = new KeyedQueue();
  const finished = [];
  const slowFailure = async () => {
    await turn();
    finished.push('a1');
    throw new Error('a1');
  };

  await Promise.allSettled([
    queue.run('a', slowFailure),
    queue.run('a', async () => finished.push('a2')),
    queue.run('b', async () => finished.push('b1')),
  ]);

  expect(finished).toEqual(['b1', 'a1', 'a2']);
});

test('a wider queue runs just that many jobs of a key at once', async () => {
  const queue = new KeyedQueue(3);
  let running = 0;
  const job = async () => {
    const seen = ++running;
    await turn();
    running--;
    return seen;
  };

  const seen = await Promise.all(Array.from({ length: 10 }, () => queue.run('a', job)));

  expect(Math.max(...seen)).toBe(3);
});
