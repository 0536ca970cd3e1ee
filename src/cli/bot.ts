import {
  jsonLines,
  type AcceptedSubmission,
  type AnyAnswer,
  type AnyFormat,
  type AnySnapshot,
  type AuctionSession,
  type Checkpoint,
} from '@headroom/client-sdk';
import { appendFileSync } from 'node:fs';
import { invalid } from '../core/common/refusal';
import { reasonOf } from '../platform/system/system-errors';
import { awardsOf } from './auction-report';
import { playerFor, type Player } from './bot-players';
import type { BotOptions } from './bot.command';
import { signInAsBidder } from './bot-sign-in';
import { readInputFile } from './input-files';
import { inform, print, printJson } from './terminal';

const FINAL_CHECKPOINT_WAIT_MS = 60_000;

export async function bot(token: string | undefined, options: BotOptions): Promise<void> {
  const file = await readInputFile(options.valuation);
  const client = await signInAsBidder(options.url, token, options.claim);

  const session = await client.joinAny();
  try {
    const { id, name, me } = session.snapshot;
    const receiptsPath = options.receipts ?? `receipts-${id}-${me!.number}.jsonl`;
    saveEvidence(session, receiptsPath);
    narrate(session);
    const play = await playerFor(client, session, file, options);
    inform(`Bidding in "${name}" as bidder ${me!.number}. Receipts go to ${receiptsPath}`);

    const last = await bidToTheEnd(session, play);
    report(last, receiptsPath, options.json);
  } finally {
    session.close();
  }
}

async function bidToTheEnd(session: AuctionSession<AnyFormat>, play: Player): Promise<AnySnapshot> {
  const last = await play();
  await session
    .finalCheckpoint({ signal: AbortSignal.timeout(FINAL_CHECKPOINT_WAIT_MS) })
    .catch((error: Error) => inform(`warning: no final checkpoint was saved: ${error.message}`));
  return last;
}

/** Each is written as it comes, so that a crash or Ctrl-C loses none. */
function saveEvidence(session: AuctionSession<AnyFormat>, path: string): void {
  const append = (text: string) => appendFileSync(path, text, { mode: 0o600 });
  try {
    append('');
  } catch (error) {
    throw invalid(`Cannot write ${path}: ${reasonOf(error)}. Choose a file with --receipts`);
  }
  const save = (item: AcceptedSubmission<AnyAnswer> | Checkpoint) => {
    try {
      append(jsonLines([item]));
    } catch (error) {
      // A full disk must not cost the bidder the auction.
      inform(`warning: cannot write ${path}: ${reasonOf(error)}`);
    }
  };
  session.on('receipt', save);
  session.on('checkpoint', save);
}

function narrate(session: AuctionSession<AnyFormat>): void {
  session.on('receipt', ({ receipt, answer, source }) => {
    const bids = answer.bids.map(
      (bid) =>
        `${bid.amount} on ${'product' in bid ? `product ${bid.product}` : `project ${bid.project} option ${bid.option}`}`,
    );
    const sender = source.kind === 'bidder' ? '' : ` (by the ${source.kind})`;
    inform(`Round ${receipt.round}: ${bids.join(', ') || 'pass'}${sender}`);
  });
  session.on('auction:announcement', ({ by, text }) => inform(`Announcement by ${by}: ${text}`));
  session.on('auction:paused', ({ reason }) => inform(reason ? `Paused: ${reason}` : 'Paused'));
  session.on('alarm', ({ message }) => inform(`warning: ${message}`));
  session.on('connection', (state) => {
    if (state === 'reconnecting') inform('The connection was lost; trying again');
    if (state === 'connected') inform('Connected again');
  });
}

function report(last: AnySnapshot, receiptsPath: string, asJson = false): void {
  const { id, status, statusReason, round, outcome, me } = last;
  if (asJson) {
    printJson({ auctionId: id, bidder: me!.number, status, round, outcome, receiptsPath });
  } else if (outcome) {
    print(`The auction ended in round ${round}.`, awardsOf(last));
  } else {
    print(`The auction was cancelled: ${statusReason}`);
  }
}
