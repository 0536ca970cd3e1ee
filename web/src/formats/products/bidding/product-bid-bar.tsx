import {
  type Answer,
  type AnswerCheck,
  checkDraft,
  type Position,
  type ProductFormat,
} from '@headroom/client-sdk';
import { Checkbox } from '@mantine/core';
import { useState } from 'react';
import { useAuction } from '../../../auction/live-auction';
import { type BarProps, BidBar } from '../../../bidding/bid-bar';
import { ReviewDialog, type ReviewProps } from '../../../bidding/review-dialog';
import { figure, money, moneyIn, mw, shortList } from '../../../wording/figures';
import { DialogButton } from '../../../ui/dialog-button';
import { Fact, Facts } from '../../../ui/facts';
import { type Draft, isPass, readDraft } from './draft';
import { ReviewWarnings } from './review-warnings';

function Review(props: ReviewProps<Answer>) {
  const { position, answer: drafted } = props;
  const auction = useAuction<ProductFormat>();
  const [givesUpEligibility, setGivesUpEligibility] = useState(false);
  const answer = givesUpEligibility ? { ...drafted, reduceEligibility: true } : drafted;
  const check = checkDraft({ ...auction, me: position }, answer);
  const hasChoice = givesUpEligibility || (check.spendsWaiver && !answer.waive);
  return (
    <ReviewDialog {...props} answer={answer} drafted={drafted} refusal={check.refusal}>
      <Facts areFigures>
        <Fact label="Commitment, with standing bids">
          {moneyIn(auction.currency, check.commitment)}
        </Fact>
        {check.budgetLeft !== null && <Fact label="Budget left">{money(check.budgetLeft)}</Fact>}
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
    </ReviewDialog>
  );
}

function Activity({
  check,
  position: { eligibilityMw },
}: {
  check: AnswerCheck;
  position: Position;
}) {
  const { activityMw, requiredActivityMw } = check;
  const least = requiredActivityMw === null ? 'at most' : `need ${figure(requiredActivityMw)} to`;
  return (
    <Fact label="Activity">
      {mw(activityMw)}{' '}
      {eligibilityMw !== null && (
        <small>
          {least} {figure(eligibilityMw)}
        </small>
      )}
    </Fact>
  );
}

export function ProductBidBar({ position, draft, sending, ...bar }: BarProps<Draft, Answer>) {
  const auction = useAuction<ProductFormat>();
  const { answer, unreadable } = readDraft(draft);
  const check = checkDraft({ ...auction, me: position }, answer);
  const review = (reviewed: Answer) => (close: () => void) => (
    <Review
      position={position}
      round={draft.round}
      answer={reviewed}
      sending={sending}
      onClose={close}
    />
  );
  return (
    <BidBar
      {...bar}
      check={check}
      unreadable={unreadable.length > 0 ? `product ${shortList(unreadable)}` : null}
      isPass={isPass(answer)}
      review={review(answer)}
      moreTotals={<Activity check={check} position={position} />}
      moreActions={(isDisabled) =>
        auction.rules.activity &&
        position.waiversLeft > 0 && (
          <DialogButton disabled={isDisabled} dialog={review({ ...answer, waive: true })}>
            Waive
          </DialogButton>
        )
      }
    />
  );
}
