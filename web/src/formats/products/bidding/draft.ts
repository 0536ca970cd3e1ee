import { type Answer, type Bid, formatMoney } from '@headroom/client-sdk';
import type { RoundDraft } from '../../../bidding/outbox';
import { count, money } from '../../../wording/figures';
import { readAmount } from '../../../wording/typed-figures';

export interface Draft extends RoundDraft {
  /** By product number. */
  amounts: Record<number, string | undefined>;
  withdraw: number[];
}

export function draftOf(round: number, { bids, withdraw = [] }: Answer = { bids: [] }): Draft {
  const amounts = Object.fromEntries(bids.map(({ product, amount }) => [product, money(amount)]));
  return { round, amounts, withdraw };
}

/** The answer in product order, and the products whose amounts could not be read. */
export function readDraft({ amounts, withdraw }: Draft): { answer: Answer; unreadable: number[] } {
  const bids: Bid[] = [];
  const unreadable: number[] = [];
  for (const [product, typed] of Object.entries(amounts)) {
    if (!typed?.trim()) continue;
    const { value } = readAmount(typed);
    if (value === null) unreadable.push(Number(product));
    else bids.push({ product: Number(product), amount: formatMoney(value) });
  }
  const answer = {
    bids,
    ...(withdraw.length > 0 && { withdraw: withdraw.toSorted((a, b) => a - b) }),
  };
  return { answer, unreadable };
}

/** Whether the draft says anything other than what was accepted. */
export function differsFrom(draft: Draft, accepted: Answer = { bids: [] }): boolean {
  const textOf = (one: Draft) => JSON.stringify(readDraft(one));
  return textOf(draft) !== textOf(draftOf(draft.round, accepted));
}

export function isPass({ bids, withdraw = [], waive }: Answer): boolean {
  return bids.length + withdraw.length === 0 && !waive;
}

export function summaryOf(answer: Answer): string {
  const { bids, withdraw = [], waive, reduceEligibility } = answer;
  const parts = [
    isPass(answer) && 'a pass',
    bids.length > 0 && count(bids.length, 'bid'),
    withdraw.length > 0 && count(withdraw.length, 'withdrawal'),
    waive && 'a waiver',
    reduceEligibility && 'giving up eligibility',
  ];
  return parts.filter(Boolean).join(', ');
}
