import { runBot } from '@headroom/client-sdk';
import { next, refused, useScriptedServer } from './scripted-server';

let server;
useScriptedServer((started) => (server = started));

const announce = (text) => server.record('auction:announcement', { text });
const bidOf = (amount) => ({ bids: [{ product: 1, amount }] });

function sequencesSeenBy(session) {
  const seen = [];
  session.on('event', ({ sequence }) => seen.push(sequence));
  return seen;
}

describe('events', () => {
  it('drops a repeat, and mends a gap by joining again', async () => {
    const session = await server.join();
    const seen = sequencesSeenBy(session);
    const [first, , third] = ['one', 'two', 'three'].map(announce);
    for (const event of [first, first, third]) server.io.emit(...event);
    await next(session, 'event', ({ sequence }) => sequence === 3);
    expect(seen).toEqual([1, 2, 3]);
    expect(server.joins.map(({ after }) => after)).toEqual([undefined, 1]);
  });

  it('delivers earlier events on request, and does not apply them twice', async () => {
    ['one', 'two'].forEach(announce);
    server.snapshot.announcements = [{ text: 'one' }, { text: 'two' }];
    const session = await server.join({ after: 0 });
    const seen = sequencesSeenBy(session);
    await next(session, 'event', ({ sequence }) => sequence === 2);
    expect(seen).toEqual([1, 2]);
    expect(session.snapshot.announcements).toHaveLength(2);
  });

  it('counts an event of a later release', async () => {
    const session = await server.join();
    server.publish('auction:something-new');
    server.publish('auction:paused', {}, { status: 'paused' });
    await session.until(({ status }) => status === 'paused');
    expect(server.joins).toHaveLength(1);
  });

  it('loses no event to a snapshot that was slow to come', async () => {
    const session = await server.join();
    const slow = { ...server.currentSnapshot(), name: 'Fetched' };
    server.answers = [
      async (response) => {
        server.publish('auction:announcement', { text: 'Meanwhile' });
        await next(session, 'event');
        response.setHeader('content-type', 'application/json').end(JSON.stringify(slow));
      },
    ];
    server.io.emit('snapshot:stale', {});
    const snapshot = await session.until(({ name }) => name === 'Fetched');
    expect(snapshot).toMatchObject({ sequence: 1, announcements: [{ text: 'Meanwhile' }] });
  });
});

describe('the connection', () => {
  it('comes back after a disconnect and handshakes that were refused for the moment', async () => {
    const session = await server.join();
    const states = [];
    session.on('connection', (state) => states.push(state));
    server.handshakeRefusals = ['unavailable', 'rate-limited'];
    server.io.disconnectSockets();
    await next(session, 'connection', (state) => state === 'connected');
    expect(states).toEqual(['reconnecting', 'connected']);
    expect(server.handshakeRefusals).toEqual([]);
  });

  it('closes for good on a revoked token, and fails what was waiting', async () => {
    const session = await server.join();
    server.handshakeRefusals = ['unauthenticated'];
    server.onBid = (_message, _ack, socket) => socket.disconnect();
    const waits = await Promise.allSettled([session.bid(bidOf('1.00')), session.ended()]);
    expect(waits.map(({ reason }) => reason.code)).toEqual(['unauthenticated', 'unauthenticated']);
    expect(session.state).toBe('closed');
  });

  it("counts down on the server's clock", async () => {
    server.clockAheadMs = 3_600_000;
    server.snapshot.deadline = new Date(Date.now() + 3_600_000 + 600_000).toISOString();
    const session = await server.join();
    expect(session.timeLeftMs / 60_000).toBeCloseTo(10, 0);
  });
});

describe('bids', () => {
  it('holds a newer submission back until the older one is settled', async () => {
    const session = await server.join();
    const script = [
      (_message, _ack, socket) => socket.disconnect(),
      (_message, ack) => ack(refused('unavailable')),
      (_message, ack) => ack(refused('internal')),
    ];
    const accept = server.onBid;
    server.onBid = (...call) => (script.shift() ?? accept)(...call);
    await Promise.all([session.bid(bidOf('1.00')), session.bid(bidOf('2.00'))]);

    expect(server.bids.map(({ bids }) => bids[0].amount)).toEqual([
      ...Array(4).fill('1.00'),
      '2.00',
    ]);
    expect(new Set(server.bids.map(({ submissionId }) => submissionId)).size).toBe(2);
    expect(session.snapshot.me.submission.answer).toEqual(bidOf('2.00'));
  });

  it('takes a real refusal as final, and carries on', async () => {
    const session = await server.join();
    server.onBid = (message, ack) =>
      ack(message.bids.length ? refused('below-minimum') : server.accept(message));
    await expect(session.bid(bidOf('0.01'))).rejects.toMatchObject({ code: 'below-minimum' });
    await session.bid({ bids: [] });
    expect(server.bids).toHaveLength(2);
  });

  it('does not go on for ever with a bid that can never get through', async () => {
    const session = await server.join();
    server.onBid = (_message, ack) => ack(refused('internal'));
    await expect(session.bid({ bids: [] })).rejects.toMatchObject({ code: 'internal' });
    const huge = bidOf('1'.repeat(2 ** 20));
    await expect(session.bid(huge)).rejects.toMatchObject({ code: 'too-large' });
  });

  it("fails a waiting bid when the session's signal aborts", async () => {
    const leaving = new AbortController();
    const session = await server.join({ signal: leaving.signal });
    server.onBid = () => leaving.abort();
    await expect(session.bid({ bids: [] })).rejects.toMatchObject({ code: 'closed' });
  });
});

describe('runBot', () => {
  const end = () => server.publish('auction:ended', {}, { status: 'ended', isRoundOpen: false });

  it('answers again when a pause swallowed its answer', async () => {
    server.onBid = (message, ack) => {
      if (server.bids.length > 1) return ack(server.accept(message), end());
      server.publish('auction:paused', {}, { status: 'paused' });
      ack(refused('round-not-open'));
      server.publish('auction:resumed', {}, { status: 'round-open' });
    };
    const session = await server.join();
    await runBot(session, () => bidOf('1.00'));
    expect(server.bids.map(({ round }) => round)).toEqual([1, 1]);
    expect(session.state).toBe('closed');
  });

  it('stops at a refused answer, unless told what to do', async () => {
    server.onBid = (_message, ack) => ack(refused('over-budget'));
    const strategy = () => bidOf('9.00');
    await expect(runBot(await server.join(), strategy)).rejects.toThrow('over-budget');
    const last = await runBot(await server.join(), strategy, { onRefusal: end });
    expect(last.status).toBe('ended');
  });
});
