import type { AcceptedSubmission } from '@headroom/client-sdk';
import { Bot, Hourglass, PenLine } from 'lucide-react';
import { lastClosedRound, useAuction } from '../auction/live-auction';
import { ReceiptButton, sourceOf } from '../evidence/receipt-dialog';
import { useLoad } from '../api/use-load';
import { dateTime, timeOfDay } from '../format/times';
import { Note } from '../ui/tones';
import { summaryOf } from './draft';
import { useOwnPosition } from './outbox';

function acceptance({ receipt, answer, source }: AcceptedSubmission): string {
  const by = source.kind === 'bidder' ? '' : ` Sent by ${sourceOf(source)}.`;
  return `Receipt ${receipt.ordinal}, at ${timeOfDay(receipt.receivedAt)}: ${summaryOf(answer)}.${by}`;
}

/** Whether the server has an answer from this bidder, and what to do next. */
export function RoundNote({ hasChanges }: { hasChanges: boolean }) {
  const { status, round, isRoundOpen, opensAt } = useAuction();
  const { submission, isProxyOn } = useOwnPosition();
  if (submission) {
    return (
      <Note
        tone="good"
        title={`Your answer for round ${round} is accepted`}
        action={<ReceiptButton submission={submission} />}
      >
        {acceptance(submission)}{' '}
        {hasChanges ? (
          <b>Your changes below are not submitted.</b>
        ) : (
          'You can change it until the close.'
        )}
      </Note>
    );
  }
  if (status === 'round-open') {
    return (
      <Note
        tone="info"
        icon={isProxyOn ? Bot : PenLine}
        title={`You have not answered in round ${round}`}
      >
        {isProxyOn
          ? 'Your proxy is about to answer for you.'
          : 'Enter your bids and review them, or pass.'}
      </Note>
    );
  }
  if (isRoundOpen || status === 'paused') return null;
  return (
    <Note tone="neutral" icon={Hourglass} title={`Waiting for round ${round + 1}`}>
      {opensAt ? `It opens on ${dateTime(opensAt)}.` : 'The operator will open it.'} You can prepare
      your bids now, and submit them then.
    </Note>
  );
}

/** A round can close the moment it is answered, so its receipt stays in view through the next. */
export function LastRoundNote() {
  const auction = useAuction();
  const round = lastClosedRound(auction);
  const { data } = useLoad(
    ['own-submissions', auction.id, round],
    (client) => client.history.submissions(auction.id, { round }).all(),
    { enabled: round > 0, staleTime: Infinity, gcTime: 0 },
  );
  if (!data) return null;
  const counted = data.at(-1);
  if (!counted) return <Note tone="warn">Round {round} closed without an answer from you.</Note>;
  return (
    <Note tone="good" action={<ReceiptButton submission={counted} />}>
      Your answer counted in round {round}. {acceptance(counted)}
    </Note>
  );
}
