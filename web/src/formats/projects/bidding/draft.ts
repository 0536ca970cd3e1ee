import { formatMoney, type ProjectAnswer, type ProjectBid } from '@headroom/client-sdk';
import type { RoundDraft } from '../../../bidding/outbox';
import { count, money } from '../../../wording/figures';
import { readAmount } from '../../../wording/typed-figures';

type OptionRef = Pick<ProjectBid, 'project' | 'option'>;

export interface Draft extends RoundDraft {
  /** By `amountKey`. */
  amounts: Record<string, string | undefined>;
}

export function amountKey({ project, option }: OptionRef): string {
  return `${project}:${option}`;
}

export function withBids(draft: Draft, bids: ProjectBid[]): Draft {
  const typed = bids.map((bid) => [amountKey(bid), money(bid.amount)] as const);
  return { ...draft, amounts: { ...draft.amounts, ...Object.fromEntries(typed) } };
}

export function draftOf(round: number, answer?: ProjectAnswer): Draft {
  return withBids({ round, amounts: {} }, answer?.bids ?? []);
}

/** The answer by project and option, and the options whose amounts could not be read. */
export function readDraft({ amounts }: Draft): { answer: ProjectAnswer; unreadable: OptionRef[] } {
  const read = Object.entries(amounts)
    .filter(([, typed]) => typed?.trim())
    .map(([key, typed = '']) => {
      const [project, option] = key.split(':').map(Number);
      return { ref: { project, option }, amount: readAmount(typed).value };
    })
    .sort((a, b) => a.ref.project - b.ref.project || a.ref.option - b.ref.option);
  return {
    answer: {
      bids: read.flatMap(({ ref, amount }) =>
        amount === null ? [] : { ...ref, amount: formatMoney(amount) },
      ),
    },
    unreadable: read.filter(({ amount }) => amount === null).map(({ ref }) => ref),
  };
}

/** Whether the draft says anything other than what was accepted. */
export function differsFrom(draft: Draft, accepted?: ProjectAnswer): boolean {
  return (
    JSON.stringify(readDraft(draft)) !== JSON.stringify(readDraft(draftOf(draft.round, accepted)))
  );
}

export function summaryOf({ bids }: ProjectAnswer): string {
  return bids.length === 0 ? 'a pass' : count(bids.length, 'bid');
}
