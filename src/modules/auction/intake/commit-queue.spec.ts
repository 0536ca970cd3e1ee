import { CommitQueue } from './commit-queue';

function queueThat(commit) {
  const batches = [];
  const record = async (batch) => {
    batches.push(batch.map(({ name }) => name).join(' '));
    return commit(batch);
  };
  const queue = new CommitQueue(record, () => {});
  return { batches, add: (name) => queue.add({ name, bidder: name.charCodeAt(0) }) };
}

test('what arrives together shares a commit, one item a bidder, in order', async () => {
  const { batches, add } = queueThat((batch) => batch.map(({ name }) => name.toUpperCase()));

  const results = await Promise.all(['a1', 'a2', 'a3', 'b1', 'a4', 'c1', 'b2'].map(add));

  expect(batches).toEqual(['a1 b1 c1', 'a2 b2', 'a3', 'a4']);
  expect(results).toEqual(['A1', 'A2', 'A3', 'B1', 'A4', 'C1', 'B2']);
});

test('what arrives during a commit shares the next', async () => {
  let finish;
  const held = new Promise((resolve) => (finish = resolve));
  const { batches, add } = queueThat((batch) => held.then(() => batch));

  const results = [];
  for (const name of ['a1', 'b1', 'c1']) {
    results.push(add(name));
    await new Promise(setImmediate);
  }
  finish();
  await Promise.all(results);

  expect(batches).toEqual(['a1', 'b1 c1']);
});

test('a failed commit fails all who are waiting, and the queue then works again', async () => {
  const commit = jest.fn().mockRejectedValueOnce(new Error('away')).mockResolvedValue(['done']);
  const { add } = queueThat(commit);

  const results = await Promise.allSettled(['a1', 'a2', 'b1'].map(add));

  expect(results.map(({ reason }) => reason.message)).toEqual(['away', 'away', 'away']);
  expect(await add('a3')).toBe('done');
});

test("one bidder's backlog is bounded, and leaves room for the others", async () => {
  const { add } = queueThat((batch) => batch);

  const results = await Promise.allSettled([...Array(1001).fill('a'), 'b'].map(add));

  expect(results.map(({ reason }) => reason?.code).slice(-3)).toEqual([
    undefined,
    'rate-limited',
    undefined,
  ]);
});
