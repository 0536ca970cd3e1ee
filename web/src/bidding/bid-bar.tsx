import {
  type Answer,
  type AnswerCheck,
  checkDraft,
  type Hundredths,
  parseMoney,
  type Position,
} from '@headroom/client-sdk';
import type { ReactNode } from 'react';
import { useAuction } from '../auction/live-auction';
import { RoundClock } from '../auction/round-clock';
import { figure, money, mw, shortList } from '../format/figures';
import { readable } from '../format/server-text';
import { DialogButton } from '../ui/dialog-button';
import { Fact } from '../ui/facts';
import classes from './bidding.module.css';
import { type Draft, isPass, readDraft } from './draft';

interface BidBarProps {
  position: Position;
  draft: Draft;
  status: ReactNode;
  isLocked?: boolean;
  /** The draft is what was accepted, so there is nothing new to send. */
  isSettled?: boolean;
  review: (answer: Answer, close: () => void) => ReactNode;
}

function budgetNote(left: Hundredths): string {
  return left < 0n ? `${money(-left)} over budget` : `${money(left)} of budget left`;
}

function Totals({ check, position }: { check: AnswerCheck; position: Position }) {
  const { commitment, budgetLeft, activityMw, requiredActivityMw } = check;
  const { eligibilityMw } = position;
  const least = requiredActivityMw === null ? 'at most' : `need ${figure(requiredActivityMw)} to`;
  return (
    <dl className={classes.totals} aria-label="If every bid wins">
      <div>
        <Fact label="Commitment">
          {money(commitment)}{' '}
          {budgetLeft !== null && <small>{budgetNote(parseMoney(budgetLeft))}</small>}
        </Fact>
      </div>
      <div>
        <Fact label="Activity">
          {mw(activityMw)}{' '}
          {eligibilityMw !== null && (
            <small>
              {least} {figure(eligibilityMw)}
            </small>
          )}
        </Fact>
      </div>
    </dl>
  );
}

/** Stays in view with what the draft adds up to, and is the one way to a submission. */
export function BidBar({ position, draft, status, isLocked, isSettled, review }: BidBarProps) {
  const auction = useAuction();
  const { answer, unreadable } = readDraft(draft);
  const check = checkDraft({ ...auction, me: position }, answer);
  const obstacle =
    unreadable.length > 0
      ? `Check the amount for product ${shortList(unreadable)}.`
      : check.refusal
        ? readable(check.refusal.message)
        : undefined;
  const disabled = isLocked || auction.status !== 'round-open' || obstacle !== undefined;
  return (
    <section className={`${classes.bar} no-print`} aria-label="This answer">
      {obstacle && (
        <div className={classes.obstacle} data-tone="bad" role="status">
          {obstacle}
        </div>
      )}
      <Totals check={check} position={position} />
      <RoundClock isSmall />
      <div className={classes.actions}>
        <span>{status}</span>
        {auction.rules.activity && position.waiversLeft > 0 && (
          <DialogButton
            disabled={disabled}
            dialog={(close) => review({ ...answer, waive: true }, close)}
          >
            Waive
          </DialogButton>
        )}
        <DialogButton
          variant={isSettled || isPass(answer) ? 'default' : 'filled'}
          disabled={disabled}
          dialog={(close) => review(answer, close)}
        >
          {isPass(answer) ? 'Pass' : 'Review bid'}
        </DialogButton>
      </div>
    </section>
  );
}
