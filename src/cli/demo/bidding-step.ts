import { runBot } from '@headroom/client-sdk';
import type {
  AnyFormat,
  AnySnapshot,
  AuctionSession,
  Equilibrium,
  Verification,
} from '@headroom/client-sdk';
import { verifyExport } from '../../core/record/verify/verifier';
import { inform } from '../terminal';
import type { DemoAuction } from './auction-step';
import type { TemporaryServer } from './temporary-server';

const ROUNDS_A_PROGRESS_LINE = 25;

export interface PlayedAuction {
  last: AnySnapshot;
  /** Null if the auction was cancelled. */
  equilibrium: Equilibrium | null;
  verification: Verification;
  receiptCount: number;
}

/** Has bots bid to the end, and then checks the auditor's export against what they were told. */
export async function playAuction(
  server: TemporaryServer,
  { id, auditorToken }: DemoAuction,
  botSeats: DemoAuction['seats'],
  signal: AbortSignal,
): Promise<PlayedAuction> {
  const auditor = server.client(auditorToken);
  const audit: AuctionSession<AnyFormat> = await auditor.joinAny(id, { signal });
  audit.on('round:closed', ({ round, bids }) => {
    if (round % ROUNDS_A_PROGRESS_LINE === 0) inform(`Round ${round}: ${bids.length} new bid(s)`);
  });

  inform('Bots are bidding over WebSockets');
  const bots = botSeats.map(async ({ token, strategy }) => {
    const session: AuctionSession<AnyFormat> = await server.client(token).joinAny(id, { signal });
    await runBot(session, strategy);
    return session.receipts.map(({ receipt }) => receipt);
  });
  const [last, ...receiptLists] = await Promise.all([audit.ended(), ...bots]);
  const receipts = receiptLists.flat();

  await audit.finalCheckpoint({ signal });
  const equilibrium = last.outcome && (await auditor.history.waitForEquilibrium(id, { signal }));
  const verification = await verifyExport((await auditor.history.export(id)).body!, {
    keys: (await auditor.keys()).keys,
    held: [...receipts, ...audit.checkpoints],
  });
  return { last, equilibrium, verification, receiptCount: receipts.length };
}
