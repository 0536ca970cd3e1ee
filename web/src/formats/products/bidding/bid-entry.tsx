import type { Position, Standing } from '@headroom/client-sdk';
import { Checkbox, Stack } from '@mantine/core';
import { AmountField } from '../../../bidding/amount-field';
import type { Draft } from './draft';

export interface DraftProps {
  position: Position;
  draft: Draft;
  isLocked?: boolean;
  onChange: (draft: Draft) => void;
}

/** What one can do about one product: bid, and withdraw if one holds it. */
export function BidEntry({
  standing,
  position,
  draft,
  isLocked,
  onChange,
}: DraftProps & { standing: Standing }) {
  const { product, holder, minimumBid } = standing;
  const isOwn = holder === position.number;
  const isWithdrawn = draft.withdraw.includes(product);
  const withAmount = (typed: string) => ({
    ...draft,
    amounts: { ...draft.amounts, [product]: typed },
  });
  function toggleWithdrawal() {
    const others = draft.withdraw.filter((other) => other !== product);
    onChange({ ...withAmount(''), withdraw: isWithdrawn ? others : [...others, product] });
  }
  return (
    <Stack gap={6}>
      <AmountField
        subject={`product ${product}`}
        minimumBid={minimumBid}
        placeholder={isWithdrawn ? 'Withdraw' : isOwn ? 'Keep' : 'No bid'}
        disabled={!!isLocked || isWithdrawn}
        value={draft.amounts[product] ?? ''}
        onChange={(typed) => onChange(withAmount(typed))}
      />
      {(isWithdrawn || (isOwn && position.withdrawalRoundsLeft > 0)) && (
        <Checkbox
          size="xs"
          label="Withdraw my bid"
          aria-label={`Withdraw my bid on product ${product}`}
          disabled={isLocked}
          checked={isWithdrawn}
          onChange={toggleWithdrawal}
        />
      )}
    </Stack>
  );
}
