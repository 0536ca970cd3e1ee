import { type Answer, checkDraft, type Position } from '@headroom/client-sdk';
import { Checkbox, Text } from '@mantine/core';
import { type PropsWithChildren, useState } from 'react';
import { useAuction } from '../auction/live-auction';
import { useIsPastDeadline } from '../auction/use-time-left';
import { money, moneyIn, mw } from '../format/figures';
import { Fact, Facts } from '../ui/facts';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { Failure } from '../ui/states';
import { Note } from '../ui/tones';
import { AnswerTable } from './answer-table';
import { summaryOf } from './draft';
import { ReviewWarnings } from './review-warnings';

interface ReviewDialogProps extends DialogProps, PropsWithChildren {
  position: Position;
  round: number;
  answer: Answer;
  onSubmit: (answer: Answer) => unknown;
}

export function ReviewDialog({
  position,
  round,
  answer: drafted,
  onSubmit,
  onClose,
  children,
}: ReviewDialogProps) {
  const auction = useAuction();
  const [givesUpEligibility, setGivesUpEligibility] = useState(false);
  const answer = givesUpEligibility ? { ...drafted, reduceEligibility: true } : drafted;
  const check = checkDraft({ ...auction, me: position }, answer);
  const hasChoice = givesUpEligibility || (check.spendsWaiver && !answer.waive);
  const isPastDeadline = useIsPastDeadline();
  const isOpen = auction.status === 'round-open' && auction.round === round;

  return (
    <FormDialog
      title={`Review your answer for round ${round}`}
      submitLabel={`Submit ${summaryOf(drafted)}`}
      size="lg"
      isBlocked={!isOpen || check.refusal !== null}
      onSubmit={() => onSubmit(answer)}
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
          <Facts areFigures>
            <Fact label="Commitment, with standing bids">
              {moneyIn(auction.currency, check.commitment)}
            </Fact>
            {check.budgetLeft !== null && (
              <Fact label="Budget left">{money(check.budgetLeft)}</Fact>
            )}
            <Fact label="Activity">{mw(check.activityMw)}</Fact>
            {check.requiredActivityMw !== null && (
              <Fact label="Activity required">{mw(check.requiredActivityMw)}</Fact>
            )}
          </Facts>
          <ReviewWarnings position={position} answer={answer} check={check} />
          {hasChoice && (
            <Checkbox
              label="Keep the waiver, and give up eligibility instead"
              checked={givesUpEligibility}
              onChange={(event) => setGivesUpEligibility(event.currentTarget.checked)}
            />
          )}
          <Failure error={check.refusal} />
          <div>
            <AnswerTable answer={answer} />
          </div>
          {children}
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
