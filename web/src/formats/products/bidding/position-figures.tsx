import { parseMoney, type ProductFormat, sumAmounts } from '@headroom/client-sdk';
import { useAuction } from '../../../auction/live-auction';
import { useOwnPosition } from '../../../bidding/outbox';
import { count, limit, money, mw, shortList, sum } from '../../../wording/figures';
import { Stat, Stats } from '../../../ui/facts';

export function PositionFigures() {
  const { standing, products, rules } = useAuction<ProductFormat>();
  const { number, budget, eligibilityMw, waiversLeft, withdrawalRoundsLeft } = useOwnPosition();
  const held = standing.filter(({ holder }) => holder === number);
  const allowances = [
    rules.activity && count(waiversLeft, 'waiver'),
    rules.withdrawals && count(withdrawalRoundsLeft, 'withdrawal round'),
  ].filter(Boolean);
  return (
    <Stats>
      <Stat
        label="You hold"
        hint={
          shortList(
            held.map(({ product }) => `#${product}`),
            5,
          ) || 'No product'
        }
      >
        {mw(sum(held.map(({ product }) => products[product - 1].mw)))}
      </Stat>
      <Stat label="Your standing bids" hint={budget !== null && `of a budget of ${money(budget)}`}>
        {money(sumAmounts(held.map(({ price }) => parseMoney(price))))}
      </Stat>
      {(eligibilityMw !== null || allowances.length > 0) && (
        <Stat
          label="Eligibility"
          hint={allowances.length > 0 && `${allowances.join(' and ')} left`}
        >
          {limit(eligibilityMw, mw)}
        </Stat>
      )}
    </Stats>
  );
}
