import type { Answer, AnswerCheck, Position, ProductFormat } from '@headroom/client-sdk';
import { useAuction } from '../../../auction/live-auction';
import { FarAboveMinimum } from '../../../bidding/review-dialog';
import { count, money, mw, percent, shortList } from '../../../wording/figures';
import { Note } from '../../../ui/tones';
import { isPass } from './draft';

interface ReviewWarningsProps {
  position: Position;
  answer: Answer;
  check: AnswerCheck;
}

/** Each consequence of an answer that a bidder could overlook. */
export function ReviewWarnings({ position, answer, check }: ReviewWarningsProps) {
  const { standing, rules } = useAuction<ProductFormat>();
  const { farAboveMinimum, eligibilityLostMw, spendsWaiver, withdrawalExposure } = check;
  const waivers = count(position.waiversLeft, 'waiver');
  const ownRaised = answer.bids
    .filter(({ product }) => standing[product - 1].holder === position.number)
    .map(({ product }) => `#${product}`);
  return (
    <>
      {isPass(answer) && (
        <Note tone="info">
          A pass keeps your standing bids and adds none. If nobody else bids, the auction ends with
          this round.
        </Note>
      )}
      {spendsWaiver && (
        <Note tone="warn" title={`This uses one of your ${waivers}`}>
          {answer.waive
            ? 'It keeps your eligibility, and keeps the auction open for another round.'
            : 'Your activity is short. The waiver keeps your eligibility, but does not keep the auction open.'}
        </Note>
      )}
      {eligibilityLostMw > 0 && (
        <Note tone="warn" title={`You lose ${mw(eligibilityLostMw)} of eligibility`}>
          Your activity is short, and eligibility never comes back.
        </Note>
      )}
      {answer.withdraw && rules.withdrawals && (
        <Note tone="warn" title={`Withdrawing can cost you up to ${money(withdrawalExposure)}`}>
          You owe the shortfall if the product sells for less, or{' '}
          {percent(rules.withdrawals.unsoldShare)} of your bid if it stays unsold. This uses one of
          your {count(position.withdrawalRoundsLeft, 'withdrawal round')}.
        </Note>
      )}
      {ownRaised.length > 0 && (
        <Note tone="warn" title="You are raising your own bid">
          You already hold {shortList(ownRaised)}.
        </Note>
      )}
      <FarAboveMinimum bids={farAboveMinimum} nameOf={({ product }) => `#${product}`} />
    </>
  );
}
