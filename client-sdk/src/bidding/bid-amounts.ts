import { formatMoney, MAX_AMOUNT, parseMoney, type Hundredths } from '../money';
import type { ErrorCode, ErrorDetail, Money, MoneyInput, Rules } from '../wire';
import { divideRoundingUp } from './quantities';

const MENU_PERCENTS = [100n, 105n, 110n, 115n, 120n, 125n, 130n, 135n, 140n];
/** Above the top of the menu, and well below a slipped digit. */
const FAR_ABOVE_PERCENT = 150n;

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

/** Why an amount may not be bid, or null. `subject` names what it is bid on, and only if need be. */
export function amountRefusal(
  { bidAmounts }: Rules,
  amount: Hundredths,
  minimumBid: Hundredths,
  subject: () => string,
): ErrorDetail | null {
  if (amount === minimumBid && amount <= MAX_AMOUNT) return null;
  const refuse = (code: ErrorCode, fault: string) => ({
    code,
    message: `The bid of ${formatMoney(amount)} on ${subject()} ${fault}`,
  });
  if (amount < minimumBid) {
    return refuse('below-minimum', `is below the minimum bid of ${formatMoney(minimumBid)}`);
  }
  if (amount > MAX_AMOUNT) {
    return refuse('amount-not-allowed', `is above the limit of ${formatMoney(MAX_AMOUNT)}`);
  }
  const choices = amountChoices(bidAmounts, minimumBid);
  if (!choices || choices.includes(amount)) return null;
  const listed = choices.map(formatMoney).join(', ');
  const advice = choices.length === 1 ? `exactly ${listed}` : `one of ${listed}`;
  return refuse('amount-not-allowed', `is not an allowed amount: bid ${advice}`);
}

export function budgetRefusal(
  counted: string,
  commitment: Hundredths,
  budget: Hundredths,
): ErrorDetail | null {
  if (commitment <= budget) return null;
  const message =
    `${counted} come to ${formatMoney(commitment)}, above your budget of ` +
    `${formatMoney(budget)}: bid at least ${formatMoney(commitment - budget)} less`;
  return { code: 'over-budget', message };
}

export function isFarAbove(amount: Hundredths, minimumBid: Hundredths): boolean {
  return amount * 100n > minimumBid * FAR_ABOVE_PERCENT;
}
