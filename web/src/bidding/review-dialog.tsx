import {
  type AnyAnswer,
  type ErrorDetail,
  isTakingBids,
  type Money,
  type Position,
} from '@headroom/client-sdk';
import { Checkbox, Text } from '@mantine/core';
import { type PropsWithChildren, useState } from 'react';
import type { Sending } from '../auction/format-views';
import { useLiveAuction } from '../auction/live-auction';
import { useIsPastDeadline } from '../auction/use-time-left';
import { count, money } from '../wording/figures';
import { Sentences } from '../ui/facts';
import { TextField } from '../ui/fields';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { Failure } from '../ui/states';
import { Note } from '../ui/tones';

/** What every format's review is opened with. */
export interface ReviewProps<Answer> extends DialogProps {
  position: Position;
  round: number;
  answer: Answer;
  sending: Sending<Answer>;
}

interface ReviewDialogProps<Answer> extends ReviewProps<Answer>, PropsWithChildren {
  refusal: ErrorDetail | null;
  /** The answer as it was drafted, if the review adds to it. */
  drafted?: Answer;
}

/** The last step before an answer binds. Its children are the answer's consequences. */
export function ReviewDialog<Answer extends AnyAnswer>(props: ReviewDialogProps<Answer>) {
  const { round, answer, drafted = answer, sending, refusal, onClose, children } = props;
  const { auction, format } = useLiveAuction();
  const [send] = useState(() => sending.begin(round));
  const [reason, setReason] = useState('');
  const isPastDeadline = useIsPastDeadline();
  const isOpen = isTakingBids(auction) && auction.round === round;

  return (
    <FormDialog
      title={`Review your answer for round ${round}`}
      submitLabel={`Submit ${format.summaryOf(drafted)}`}
      size="lg"
      isBlocked={!isOpen || refusal !== null}
      onSubmit={() => send(answer, reason.trim())}
      onClose={onClose}
    >
      {isOpen ? (
        <>
          {isPastDeadline && (
            <Note tone="bad" title="The deadline has passed">
              This will be refused, unless the operator extends the round first.
            </Note>
          )}
          {/* Consequences come first: a long list of bids would push them out of view. */}
          {children}
          <Failure error={refusal} />
          <div>
            <format.AnswerTable answer={answer} bidder={props.position.number} />
          </div>
          {sending.reasonHint && (
            <TextField
              label="Reason"
              description={sending.reasonHint}
              value={reason}
              onChange={setReason}
            />
          )}
          <Text c="dimmed">
            This replaces any earlier answer in the round, and binds from the close
            {auction.rules.advance === 'auto' && ', which comes as soon as everyone has answered'}.
          </Text>
        </>
      ) : (
        <Note tone="bad" title={`Round ${round} is not taking bids`}>
          This answer has not been submitted.
        </Note>
      )}
    </FormDialog>
  );
}

const MOST_LISTED = 10;

interface FarAboveMinimumProps<Bid> {
  bids: (Bid & { amount: Money; minimumBid: Money })[];
  nameOf: (bid: Bid) => string;
}

/** Holds up the review until the bidder has confirmed what may be a slip of the finger. */
export function FarAboveMinimum<Bid>({ bids, nameOf }: FarAboveMinimumProps<Bid>) {
  if (bids.length === 0) return null;
  return (
    <Note tone="bad" title={`${count(bids.length, 'bid is', 'bids are')} far above the minimum`}>
      <Sentences
        items={bids
          .slice(0, MOST_LISTED)
          .map(
            (bid) =>
              `${nameOf(bid)}: ${money(bid.amount)}, where ${money(bid.minimumBid)} would do`,
          )}
      />
      <Checkbox mt="xs" required label="I have checked the digits, and mean to bid this much" />
    </Note>
  );
}
