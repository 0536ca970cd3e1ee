import { allowedAmounts, parseMoney, type Position, type Standing } from '@headroom/client-sdk';
import { Button, Checkbox, NativeSelect, Stack } from '@mantine/core';
import { useAuction } from '../auction/live-auction';
import { money } from '../format/figures';
import { readAmount } from '../format/typed-figures';
import { MoneyField } from '../ui/fields';
import classes from './bidding.module.css';
import type { Draft } from './draft';

export interface DraftProps {
  position: Position;
  draft: Draft;
  isLocked?: boolean;
  onChange: (draft: Draft) => void;
}

interface AmountProps {
  standing: Standing;
  /** What an empty field means. */
  placeholder: string;
  disabled: boolean;
  value: string;
  onChange: (typed: string) => void;
}

function FreeAmount({ standing: { product, minimumBid }, ...field }: AmountProps) {
  const amount = readAmount(field.value).value;
  const isLow = amount !== null && amount < parseMoney(minimumBid);
  return (
    <div className={classes.entry}>
      <MoneyField
        aria-label={`Bid on product ${product}`}
        isOptional
        fault={isLow ? `Bid at least ${money(minimumBid)}` : null}
        {...field}
      />
      <Button
        variant="default"
        px="xs"
        aria-label={`Minimum on product ${product}`}
        disabled={field.disabled}
        onClick={() => field.onChange(money(minimumBid))}
      >
        Min
      </Button>
    </div>
  );
}

function MenuAmount({
  standing,
  placeholder,
  menu,
  onChange,
  ...field
}: AmountProps & { menu: string[] }) {
  // An uploaded bid may be off the menu, and must not pass for "No bid".
  const isOffMenu = field.value !== '' && !menu.includes(field.value);
  return (
    <NativeSelect
      aria-label={`Bid on product ${standing.product}`}
      data={[{ value: '', label: placeholder }, ...menu, ...(isOffMenu ? [field.value] : [])]}
      error={isOffMenu && 'Choose an amount from the list'}
      onChange={(event) => onChange(event.currentTarget.value)}
      {...field}
    />
  );
}

/** What one can do about one product: bid, and withdraw if one holds it. */
export function BidEntry({
  standing,
  position,
  draft,
  isLocked,
  onChange,
}: DraftProps & { standing: Standing }) {
  const { rules } = useAuction();
  const { product, holder, minimumBid } = standing;
  const isOwn = holder === position.number;
  const isWithdrawn = draft.withdraw.includes(product);
  const menu = allowedAmounts(rules.bidAmounts, minimumBid)?.map(money);
  const withAmount = (typed: string) => ({
    ...draft,
    amounts: { ...draft.amounts, [product]: typed },
  });
  const amount: AmountProps = {
    standing,
    placeholder: isWithdrawn ? 'Withdraw' : isOwn ? 'Keep' : 'No bid',
    disabled: !!isLocked || isWithdrawn,
    value: draft.amounts[product] ?? '',
    onChange: (typed) => onChange(withAmount(typed)),
  };
  function toggleWithdrawal() {
    const others = draft.withdraw.filter((other) => other !== product);
    onChange({ ...withAmount(''), withdraw: isWithdrawn ? others : [...others, product] });
  }
  return (
    <Stack gap={6}>
      {menu ? <MenuAmount menu={menu} {...amount} /> : <FreeAmount {...amount} />}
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
