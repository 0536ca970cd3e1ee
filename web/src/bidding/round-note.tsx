import { lastClosedRound } from '@headroom/client-sdk';
import { Hourglass, Lock, PenLine } from 'lucide-react';
import { useLoad } from '../api/use-load';
import { useAuction, useFormat, useLiveAuction } from '../auction/live-auction';
import { useIsPastDeadline } from '../auction/use-time-left';
import { ReceiptButton, sourceOf } from '../evidence/receipt-dialog';
import { dateTime, deadlineTime, timeOfDay } from '../wording/times';
import { Note } from '../ui/tones';
import { useOwnPosition } from './outbox';
import { useCostOfClose } from './use-alert';

/** A round can close the moment it is answered, so its receipt stays in view through the next. */
function LastRound() {
  const { auction, format } = useLiveAuction();
  const round = lastClosedRound(auction);
  const { data } = useLoad(
    ['own-submissions', auction.id, round],
    (client) => client.history.submissions(auction.id, { round }).all(),
    { enabled: round > 0, staleTime: Infinity, gcTime: 0 },
  );
  if (!data) return null;
  const counted = data.at(-1);
  // A reissue hides earlier answers, and those of a proxy that goes on.
  if (!counted && (auction.me?.sealedAnswerRound === round || auction.me?.isProxyOn)) return null;
  if (!counted) return <b>Round {round} closed without an answer from you. </b>;
  const { answer, receipt, source } = counted;
  const details = `(${format.summaryOf(answer)}, receipt ${receipt.ordinal})`;
  if (source.kind === 'bidder') return `Your answer in round ${round} counted ${details}. `;
  return (
    <b>
      Round {round} counted an answer {details} sent for you by {sourceOf(source)}.{' '}
    </b>
  );
}

/** Whether the server has an answer from this bidder, and what to do next. */
export function RoundNote({ hasChanges }: { hasChanges: boolean }) {
  const { status, round, isRoundOpen, isClosing, opensAt, deadline } = useAuction();
  const { summaryOf } = useFormat();
  const { submission, sealedAnswerRound } = useOwnPosition();
  const isPastDeadline = useIsPastDeadline();
  const cost = useCostOfClose();
  if (submission) {
    const { receipt, answer, source } = submission;
    return (
      <Note
        tone={cost ? 'warn' : 'good'}
        title={`Your answer for round ${round} is accepted`}
        action={<ReceiptButton submission={submission} />}
      >
        Receipt {receipt.ordinal}, at {timeOfDay(receipt.receivedAt)}: {summaryOf(answer)}.
        {source.kind !== 'bidder' && ` Sent by ${sourceOf(source)}.`}{' '}
        {cost && <b>At the close it {cost}. </b>}
        {hasChanges ? (
          <b>Your changes below are not submitted.</b>
        ) : isClosing ? (
          'It counts in this round.'
        ) : isPastDeadline ? (
          'The deadline has passed, and the round is yet to close.'
        ) : (
          `You can change it until the ${deadline ? 'deadline or the ' : ''}close.`
        )}
      </Note>
    );
  }
  if (isRoundOpen && sealedAnswerRound === round) {
    return (
      <Note tone="info" icon={Lock} title={`A sealed answer stands for round ${round}`}>
        It stems from before the operator gave you a new link, so it is not shown. It counts unless
        you submit another.
      </Note>
    );
  }
  if (isClosing) return <Note tone="neutral">You did not answer in round {round}.</Note>;
  if (isPastDeadline) {
    return (
      <Note tone="warn" icon={Hourglass} title={`The deadline of round ${round} has passed`}>
        You did not answer. No bid is taken now, unless the operator extends the round.
      </Note>
    );
  }
  if (isRoundOpen) {
    return (
      <Note tone="info" icon={PenLine} title={`You have not answered in round ${round}`}>
        <LastRound />
        {status === 'round-open' &&
          `Submit your bids or pass${deadline ? `, by ${deadlineTime(deadline)}` : ''}.`}
        {cost && ` A pass, or no answer, ${cost}.`}
      </Note>
    );
  }
  return (
    <Note tone="neutral" icon={Hourglass} title={`Waiting for round ${round + 1}`}>
      <LastRound />
      {opensAt && `Round ${round + 1} opens on ${dateTime(opensAt)}. `}
      You can prepare your bids now, and submit them once it is open.
    </Note>
  );
}
