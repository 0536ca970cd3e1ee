import { parseAuctionFile, simulate, simulateProjects } from '../../src/core/market';
import { verifyExport } from '../../src/core/record/verify/verifier';
import { CLIENT_FAULTS } from './faults';
import { TimedAuction } from './timed-auction';

/** Holds a finished auction to the promise, and returns the number of its rounds and receipts. */
export async function auditAuction(auction, faultSpellsMs) {
  const { id, auditor, audit, views } = auction;
  expect(auction.alarms).toEqual([]);
  await audit.finalCheckpoint();
  const record = Buffer.from(await (await auditor.history.export(id)).arrayBuffer());
  const receipts = [
    ...views.flatMap(({ session }) => session.receipts),
    ...auction.raced.counted,
  ].map(({ receipt }) => receipt);

  const held = [...receipts, ...views.flatMap(({ session }) => session.checkpoints)];
  const verification = await verifyExport([record], { keys: (await auditor.keys()).keys, held });
  expect(verification).toMatchObject({ fault: null, isValid: true, isComplete: true });
  const receiptCount = expectEachReceiptOnce(record, receipts);

  const rounds = await auditor.history.rounds(id).all();
  if (auction instanceof TimedAuction) expectNobodyShutOut(auction, faultSpellsMs);
  else await expectAsSimulated(auction, rounds);

  const story = rounds.flatMap((round) => [
    { name: 'round:opened', round: round.round },
    ...(auction.file.envelope ? [{ name: 'round:closing', round: round.round }] : []),
    { name: 'round:closed', ...round },
  ]);
  const isPause = ({ name }) => name === 'auction:paused' || name === 'auction:resumed';
  expect(views[0].events.filter((event) => !isPause(event))).toMatchObject([
    ...story,
    { name: 'auction:ended' },
  ]);
  for (const { events, session } of views) {
    const { me, rules } = session.snapshot;
    const shown = (event) => {
      if (!me) return event;
      const { total, bound, demand, bindingLimits, ...forBidders } = event;
      return rules.disclosure === 'anonymous' ? ownPart(event, me) : forBidders;
    };
    expect(events.map(shown)).toEqual(views[0].events.map(shown));
  }
  return { roundCount: rounds.length, receiptCount };
}

async function expectAsSimulated({ id, auditor, audit, file }, rounds) {
  const tieSeed = audit.snapshot.tieSeed ?? undefined;
  const simulated = await (file.envelope
    ? simulateProjects(file, { tieSeed })
    : simulate(parseAuctionFile(file), tieSeed));
  expect(rounds).toEqual(simulated.rounds);
  expect(audit.snapshot.outcome).toEqual(simulated.outcome);
  expect(await auditor.history.equilibrium(id)).toEqual(simulated.equilibrium);
}

/** A bidder that still wanted to bid can only have been slow or unable to reach a server that was up. */
function expectNobodyShutOut({ id, unsatisfied, lastSpellMs: [from, until] }, faultSpellsMs) {
  const faults = faultSpellsMs.filter(
    (fault) => !CLIENT_FAULTS.includes(fault.kind) && fault.from <= until && from <= fault.until,
  );
  if (faults.length > 0)
    expect({ id, faults, unsatisfied }).toEqual({ id, faults, unsatisfied: [] });
}

/** All of an event that a bidder is sure to get under anonymity. */
function ownPart({ bids, withdrawals, eligibility, standing, outcome, ...common }, { number }) {
  const own = (rows) => rows?.filter(({ bidder }) => bidder === number);
  return {
    ...common,
    rows: [bids, withdrawals, eligibility, outcome?.bidders].map(own),
    standing: standing?.map((entry) => ({ ...entry, holder: entry.holder === number })),
  };
}

/** The other way round too: no bidder's submission is in the record without its receipt. */
function expectEachReceiptOnce(record, receipts) {
  const entries = record
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).data)
    .filter((entry) => entry?.type === 'submission-accepted');
  const acknowledged = new Set(receipts.map(({ submissionId }) => submissionId));
  const recorded = entries
    .filter(({ source, submissionId }) => source.kind !== 'proxy' || acknowledged.has(submissionId))
    .map(({ submissionId }) => submissionId);
  expect(recorded.sort()).toEqual([...acknowledged].sort());
  return acknowledged.size;
}
