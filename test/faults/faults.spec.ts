import { isTransient } from '@headroom/client-sdk';
import { setMaxListeners } from 'node:events';
import { eventually } from '../support/server';
import { projectAuctionFile, randomAuctionFile, timedAuctionFile } from './auction-file';
import { auditAuction } from './audit';
import { Deployment, PATIENCE_MS } from './deployment';
import { Dice } from './dice';
import { inflictFaults } from './faults';
import { PlayedAuction } from './played-auction';
import { TimedAuction } from './timed-auction';

// bench/faults.js makes a long run of this, seed by seed.
const FAULT_COUNT = Number(process.env.FAULTS ?? 10);
const SEED = Number(process.env.FAULT_SEED ?? 1);
const TIMEOUT_MS = PATIENCE_MS + FAULT_COUNT * 60_000;

const report = (line) => process.env.FAULTS && process.stdout.write(`${line}\n`);

const deployment = new Deployment();
const ending = new AbortController();
setMaxListeners(0, ending.signal);

beforeAll(() => deployment.start(), PATIENCE_MS);
afterEach(() => expect(deployment.loggedErrors).toEqual([]));
afterAll(() => {
  ending.abort();
  return deployment.stop();
});

/** Plays one auction after another, until `isDone` says so. */
class Lane {
  auctions = [];

  constructor(private readonly kind) {}

  private nextAuction(dice) {
    if (this.kind === 'timed') {
      return new TimedAuction(deployment, dice.fork(), timedAuctionFile(dice), ending.signal);
    }
    if (this.kind === 'projects') {
      return new PlayedAuction(deployment, dice.fork(), projectAuctionFile(dice), ending.signal);
    }
    // Manual rounds have decoy bids, which strict rules would refuse.
    const isStrict = this.kind === 'auto' && this.auctions.length % 2 === 0;
    const file = randomAuctionFile(dice, this.kind, isStrict);
    return new PlayedAuction(deployment, dice.fork(), file, ending.signal);
  }

  async run(dice, isDone) {
    while (!isDone()) {
      const auction = this.nextAuction(dice);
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
    await eventually(() => ending.signal.aborted || this.progress !== before, PATIENCE_MS);
    ending.signal.throwIfAborted();
  }
}

it(
  `loses no bid through ${FAULT_COUNT} faults, with seed ${SEED}`,
  async () => {
    const dice = new Dice(SEED);
    const [manual, auto, projects, ...timed] = ['manual', 'auto', 'projects', 'timed', 'timed'].map(
      (kind) => new Lane(kind),
    );
    const lanes = [manual, auto, ...timed, projects];
    let faults;
    const isDone = () => faults !== undefined || ending.signal.aborted;
    await Promise.all([
      ...lanes.map((lane) => lane.run(dice.fork(), isDone)),
      inflictFaults(FAULT_COUNT, dice.fork(), {
        deployment,
        report,
        auctions: () => [manual, auto].map((lane) => lane.auctions.at(-1)),
        untilBidding: () => Promise.all([manual, auto].map((lane) => lane.untilNextRound())),
      }).then((spells) => (faults = spells)),
    ]);

    const auctions = lanes.flatMap((lane) => lane.auctions);
    const audits = [];
    for (const auction of auctions) audits.push(await auditAuction(auction, faults));
    const sum = (items, figure) => items.reduce((total, item) => total + figure(item), 0);
    const timedAuctions = timed.flatMap((lane) => lane.auctions);
    const tally = {};
    for (const { kind } of faults) tally[kind] = (tally[kind] ?? 0) + 1;
    const figures = {
      ...tally,
      auctions: auctions.length,
      'auctions under strict rules': sum(auctions, ({ file }) => Number('activity' in file.rules)),
      'project auctions': projects.auctions.length,
      'auctions against the clock': timedAuctions.length,
      'pauses by the clock': sum(timedAuctions, ({ pauses }) => pauses.length),
      'auctions that a bot missed the end of, with the service up': sum(
        timedAuctions,
        ({ unsatisfied }) => Number(unsatisfied.length > 0),
      ),
      rounds: sum(audits, ({ roundCount }) => roundCount),
      receipts: sum(audits, ({ receiptCount }) => receiptCount),
      'bids repeated': sum(auctions, ({ repeatCount }) => repeatCount),
      'bids that raced a close and counted': sum(auctions, ({ raced }) => raced.counted.length),
      'bids that raced a close and were refused': sum(
        auctions,
        ({ raced }) => raced.refused.length,
      ),
    };
    report(`Figures: ${JSON.stringify(figures)}`);
  },
  TIMEOUT_MS,
);
