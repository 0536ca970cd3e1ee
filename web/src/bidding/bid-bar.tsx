import {
  type AnswerCheck,
  type Hundredths,
  isTakingBids,
  parseMoney,
  type Position,
} from '@headroom/client-sdk';
import type { ReactNode } from 'react';
import type { Sending } from '../auction/format-views';
import { useAuction } from '../auction/live-auction';
import { RoundClock } from '../auction/round-clock';
import { money } from '../wording/figures';
import { readable } from '../wording/server-text';
import { DialogButton } from '../ui/dialog-button';
import { Fact } from '../ui/facts';
import classes from './bidding.module.css';

/** What every format's bar is told by the view around it. */
export interface BarProps<Draft, Answer> {
  position: Position;
  draft: Draft;
  sending: Sending<Answer>;
  status: ReactNode;
  isLocked?: boolean;
  /** The draft is what was accepted, so there is nothing new to send. */
  isSettled?: boolean;
}

interface BidBarProps extends Pick<BarProps<unknown, never>, 'status' | 'isLocked' | 'isSettled'> {
  check: Pick<AnswerCheck, 'refusal' | 'commitment' | 'budgetLeft'>;
  /** The things whose amounts could not be read. */
  unreadable: string | null;
  isPass: boolean;
  review: (close: () => void) => ReactNode;
  moreTotals?: ReactNode;
  moreActions?: (isDisabled: boolean) => ReactNode;
}

function budgetNote(left: Hundredths): string {
  return left < 0n ? `${money(-left)} over budget` : `${money(left)} of budget left`;
}

/** Stays in view with what the draft adds up to, and is the one way to a submission. */
export function BidBar(props: BidBarProps) {
  const { check, unreadable, isPass, status, isLocked, isSettled, review } = props;
  const { refusal, commitment, budgetLeft } = check;
  const auction = useAuction();
  const obstacle = unreadable
    ? `Check the amount for ${unreadable}.`
    : refusal && readable(refusal.message);
  const isDisabled = !!isLocked || !isTakingBids(auction) || obstacle !== null;
  return (
    <section className={`${classes.bar} no-print`} aria-label="This answer">
      {obstacle && (
        <div className={classes.obstacle} data-tone="bad" role="status">
          {obstacle}
        </div>
      )}
      <dl className={classes.totals} aria-label="If every bid wins">
        <div>
          <Fact label="Commitment">
            {money(commitment)}{' '}
            {budgetLeft !== null && <small>{budgetNote(parseMoney(budgetLeft))}</small>}
          </Fact>
        </div>
        {props.moreTotals && <div>{props.moreTotals}</div>}
      </dl>
      <RoundClock isSmall />
      <div className={classes.actions}>
        <span>{status}</span>
        {props.moreActions?.(isDisabled)}
        <DialogButton
          variant={isSettled || isPass ? 'default' : 'filled'}
          disabled={isDisabled}
          dialog={review}
        >
          {isPass ? 'Pass' : 'Review bid'}
        </DialogButton>
      </div>
    </section>
  );
}
