import { formatMoney, MAX_AMOUNT, parseMoney, type Hundredths } from '../money';
import type { Money, MoneyInput, Rules } from '../wire';
import { divideRoundingUp } from './quantities';

const MENU_PERCENTS = [100n, 105n, 110n, 115n, 120n, 125n, 130n, 135n, 140n];

/** The amounts that may be bid, upwards, or null if any from the minimum will do. */
export function amountChoices(rule: Rules['bidAmounts'], minimum: Hundredths): Hundredths[] | null {
  if (rule === 'any') return null;
  const percents = rule === 'menu' ? MENU_PERCENTS : [100n];
  const amounts = percents.map((percent) => divideRoundingUp(minimum * percent, 100n));
  return amounts.filter((amount, step) => amount !== amounts[step - 1] && amount <= MAX_AMOUNT);
}

/**
 * The amounts that may be bid on a product, or null if any from the minimum will do.
 * @example allowedAmounts('menu', '100.00') // ['100.00', '105.00', ..., '140.00']
 */
export function allowedAmounts(rule: Rules['bidAmounts'], minimumBid: MoneyInput): Money[] | null {
  return amountChoices(rule, parseMoney(minimumBid))?.map(formatMoney) ?? null;
}
