import { isTransient } from '@headroom/client-sdk';
import { setMaxListeners } from 'node:events';
import { eventually } from '../support/server';
import { randomAuctionFile } from './auction-file';
import { auditAuction } from './audit';
import { Deployment } from './deployment';
import { Dice } from './dice';
import { inflictFaults } from './faults';
import { PlayedAuction } from './played-auction';

// A long run: FAULTS=200 FAULT_SEED=2 npm test -- test/faults
const FAULT_COUNT = Number(process.env.FAULTS ?? 8);
const SEED = Number(process.env.FAULT_SEED ?? 1);
const TIMEOUT_MS = 120_000 + FAULT_COUNT * 20_000;

const report = (line) => process.env.FAULTS && process.stdout.write(`${line}\n`);

const deployment = new Deployment();
const ending = new AbortController();
setMaxListeners(0, ending.signal);

beforeAll(() => deployment.start());
afterEach(() => expect(deployment.loggedErrors).toEqual([]));
afterAll(() => {
  ending.abort();
  return deployment.stop();
});

/** Plays one auction after another, until `isDone` says so. */
class Lane {
  auctions = [];

  async run(dice, advance, isDone) {
    while (!isDone()) {
      // Manual rounds have decoy bids, which strict rules would refuse.
      const isStrict = advance === 'auto' && this.auctions.length % 2 === 0;
      const file = randomAuctionFile(dice, advance, isStrict);
      const auction = new PlayedAuction(deployment, dice.fork(), file, ending.signal);
      try {
        await auction.setUp();
      } catch (error) {
        // Registering is not safe to repeat, so an auction that a fault caught in set-up is left.
        if (isTransient(error)) continue;
        throw error;
      }
      this.auctions.push(auction);
      await auction.play();
    }
  }

  get progress() {
    return `${this.auctions.length} ${this.auctions.at(-1)?.audit.snapshot.round}`;
  }

  async untilNextRound() {
    const before = this.progress;
    await eventually(() => ending.signal.aborted || this.progress !== before);
    ending.signal.throwIfAborted();
  }
}

it(
  `loses no bid through ${FAULT_COUNT} faults, with seed ${SEED}`,
  async () => {
    const dice = new Dice(SEED);
    const lanes = [new Lane(), new Lane()];
    let tally;
    const isDone = () => tally !== undefined || ending.signal.aborted;
    await Promise.all([
      lanes[0].run(dice.fork(), 'manual', isDone),
      lanes[1].run(dice.fork(), 'auto', isDone),
      inflictFaults(FAULT_COUNT, dice.fork(), {
        deployment,
        report,
        auctions: () => lanes.map((lane) => lane.auctions.at(-1)),
        untilBidding: () => Promise.all(lanes.map((lane) => lane.untilNextRound())),
      }).then((counts) => (tally = counts)),
    ]);

    const auctions = lanes.flatMap((lane) => lane.auctions);
    const audits = [];
    for (const auction of auctions) audits.push(await auditAuction(auction));
    const sum = (items, figure) => items.reduce((total, item) => total + figure(item), 0);
    const figures = {
      ...tally,
      auctions: auctions.length,
      'auctions under strict rules': sum(auctions, ({ file }) => Number('activity' in file.rules)),
      rounds: sum(audits, ({ roundCount }) => roundCount),
      receipts: sum(audits, ({ receiptCount }) => receiptCount),
      'bids repeated': sum(auctions, ({ repeatCount }) => repeatCount),
      'bids that raced a close and counted': sum(auctions, ({ raced }) => raced.counted.length),
      'bids that raced a close and were refused': sum(
        auctions,
        ({ raced }) => raced.refused.length,
      ),
    };
    report(JSON.stringify(figures, null, 2));
  },
  TIMEOUT_MS,
);
