import { setTimeout as sleep } from 'node:timers/promises';
import { TIMED_ROUND_SECONDS } from './auction-file';

const PLACES = [0, 1];
const ROUND_MS = TIMED_ROUND_SECONDS * 1000;
const LEISURE_MS = 700;

/** Each resolves once the deployment is whole again. Many last beyond a timed round's deadline. */
const FAULTS = {
  'kill -9 of a server': ({ deployment, place }) => deployment.restartServer(place, 'SIGKILL'),
  'kill -9 of both servers': ({ deployment }) =>
    Promise.all(PLACES.map((place) => deployment.restartServer(place, 'SIGKILL'))),
  'SIGTERM to a server': ({ deployment, place }) => deployment.restartServer(place, 'SIGTERM'),
  'PostgreSQL restart': ({ deployment }) => deployment.restartPostgres('SIGINT'),
  'PostgreSQL crash': ({ deployment }) => deployment.restartPostgres('SIGQUIT'),
  'cut sockets': ({ deployment }) => deployment.relays.forEach((relay) => relay.cut()),
  'lost answers': async ({ deployment }) => {
    for (const relay of deployment.relays) relay.loseAnswers();
    await sleep(300);
    for (const relay of deployment.relays) relay.cut();
  },
  'repeated messages': ({ auctions }) => Promise.all(auctions().map((each) => each.repeatBids())),
  'full disk': ({ deployment, forMs }) => deployment.failCommits('full disk', forMs),
  'a server cut off from the database': ({ deployment, forMs }) =>
    deployment.cutOffSecondServer(forMs),
  'read-only database': ({ deployment, forMs }) =>
    deployment.failCommits('read-only database', forMs),
  'stopped synchronous standby': ({ deployment, forMs }) =>
    deployment.failCommits('stopped synchronous standby', forMs),
  'no server for a whole round': ({ deployment }) =>
    Promise.all(PLACES.map((place) => deployment.restartServer(place, 'SIGKILL', ROUND_MS))),
};

/** These lie between a client and the servers, which cannot tell them from a bidder's silence. */
export const CLIENT_FAULTS = ['cut sockets', 'lost answers', 'repeated messages'];

/**
 * Deals the faults like cards, so that a run has as many kinds as it can, and a short one the first
 * few. Returns each fault's kind and when it lasted.
 */
export async function inflictFaults(count, dice, { untilBidding, report, ...targets }) {
  const spells = [];
  let deck = [];
  while (spells.length < count) {
    if (deck.length === 0) deck = dice.shuffled(Object.keys(FAULTS).slice(0, count));
    const kind = deck.pop();
    // A fault proves little unless bids are in flight when it strikes.
    await untilBidding();
    await sleep(dice.between(0, 300));
    report(`Fault ${spells.length + 1}: ${kind}`);
    const from = Date.now();
    const slowDown = setTimeout(() => (targets.deployment.leisureMs = LEISURE_MS), 300);
    await FAULTS[kind]({
      ...targets,
      place: dice.pick(PLACES),
      forMs: dice.between(500, 2.5 * ROUND_MS),
    });
    clearTimeout(slowDown);
    targets.deployment.leisureMs = 0;
    spells.push({ kind, from, until: Date.now() });
  }
  return spells;
}
