import { setTimeout as sleep } from 'node:timers/promises';

const PLACES = [0, 1];

/** Each resolves once the deployment is whole again. */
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
};

/** Deals the faults like cards, so that a short run has every kind. Returns how many of each. */
export async function inflictFaults(count, dice, { untilBidding, report, ...targets }) {
  const tally = {};
  let deck = [];
  for (let dealt = 0; dealt < count; dealt++) {
    if (deck.length === 0) deck = dice.shuffled(Object.keys(FAULTS));
    const kind = deck.pop();
    // A fault proves little unless bids are in flight when it strikes.
    await untilBidding();
    await sleep(dice.between(0, 300));
    report(`Fault ${dealt + 1}: ${kind}`);
    await FAULTS[kind]({ ...targets, place: dice.pick(PLACES) });
    tally[kind] = (tally[kind] ?? 0) + 1;
  }
  return tally;
}
