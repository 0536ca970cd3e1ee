import { allowedAmounts, type Money, parseMoney } from '@headroom/client-sdk';
import { Button, NativeSelect } from '@mantine/core';
import { useAuction } from '../auction/live-auction';
import { money } from '../wording/figures';
import { readAmount } from '../wording/typed-figures';
import { MoneyField } from '../ui/fields';
import classes from './bidding.module.css';

interface AmountProps {
  /** What is bid on, such as `product 3`. */
  subject: string;
  minimumBid: Money;
  /** What an empty field means. */
  placeholder: string;
  disabled: boolean;
  value: string;
  onChange: (typed: string) => void;
}

function FreeAmount({ subject, minimumBid, ...field }: AmountProps) {
  const amount = readAmount(field.value).value;
  const isLow = amount !== null && amount < parseMoney(minimumBid);
  return (
    <div className={classes.entry}>
      <MoneyField
        aria-label={`Bid on ${subject}`}
        isOptional
        fault={isLow ? `Bid at least ${money(minimumBid)}` : null}
        {...field}
      />
      <Button
        variant="default"
        px="xs"
        aria-label={`Minimum on ${subject}`}
        disabled={field.disabled}
        onClick={() => field.onChange(money(minimumBid))}
      >
        Min
      </Button>
    </div>
  );
}

function MenuAmount({
  subject,
  placeholder,
  menu,
  onChange,
  ...field
}: Omit<AmountProps, 'minimumBid'> & { menu: string[] }) {
  // An uploaded bid may be off the menu, and must not pass for "No bid".
  const isOffMenu = field.value !== '' && !menu.includes(field.value);
  return (
    <NativeSelect
      aria-label={`Bid on ${subject}`}
      data={[{ value: '', label: placeholder }, ...menu, ...(isOffMenu ? [field.value] : [])]}
      error={isOffMenu && 'Choose an amount from the list'}
      onChange={(event) => onChange(event.currentTarget.value)}
      {...field}
    />
  );
}

/** A bid's amount: typed freely, or chosen from those that the rules allow. */
export function AmountField({ minimumBid, ...field }: AmountProps) {
  const menu = allowedAmounts(useAuction().rules.bidAmounts, minimumBid)?.map(money);
  return menu ? (
    <MenuAmount menu={menu} {...field} />
  ) : (
    <FreeAmount minimumBid={minimumBid} {...field} />
  );
}
