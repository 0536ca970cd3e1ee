import { type Money, parseMoney } from '@headroom/client-sdk';
import { money, percent } from '../../wording/figures';

/** How far the winners' total may be below the best, rounded up so that it never claims too much. */
export function gapInWords(total: Money, bound: Money): string {
  const most = parseMoney(bound);
  const gap = most - parseMoney(total);
  if (gap === 0n) return 'Proven best';
  return `Within ${percent(Number((gap * 10_000n + most - 1n) / most) / 10_000)}`;
}

const ROUGH_DIGITS = 4;

/** For an estimate. It is rounded up, so that it never suggests that less would have done. */
export function roughly(amount: Money): string {
  const exact = parseMoney(amount);
  const step = 10n ** BigInt(Math.max(0, String(exact).length - ROUGH_DIGITS));
  const text = money(((exact + step - 1n) / step) * step);
  return `about ${text.replace(/\.00$/, '')}`;
}
