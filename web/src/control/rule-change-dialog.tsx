import type { RuleChange } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useIdentity } from '../access/identity';
import { useAuction } from '../auction/live-auction';
import { fromSeconds, toSeconds } from '../rules/round-rules';
import { fieldsOf, NumberField } from '../ui/fields';
import type { DialogProps } from '../ui/form-dialog';
import { ReasonDialog } from '../ui/reason-dialog';

interface RuleChangeDialogProps<Form> extends DialogProps {
  /** The format's own rules as they stand, typed out. */
  typed: Form;
  /** For each of them, the change that its text makes. */
  readers: { [Name in keyof Form]: (typed: Form[Name]) => RuleChange };
  children: (form: Form, onChange: (form: Form) => void) => ReactNode;
}

/** Only what differs, so that the record says just what was changed. */
function changeBetween<Form>(
  before: Form,
  after: Form,
  readers: RuleChangeDialogProps<Form>['readers'],
): RuleChange {
  return (Object.keys(readers) as (keyof Form)[])
    .filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]))
    .reduce((change, name) => ({ ...change, ...readers[name](after[name]) }), {});
}

const CLOCK_READERS = {
  minutes: (typed: string) => ({ roundSeconds: toSeconds(typed) }),
  leastMinutes: (typed: string) => ({ leastRoundSeconds: toSeconds(typed) }),
};

export function RuleChangeDialog<Form>({
  typed,
  readers,
  onClose,
  children,
}: RuleChangeDialogProps<Form>) {
  const { auctions } = useIdentity().client;
  const { id, rules } = useAuction();
  const [before] = useState({
    own: typed,
    clock: {
      minutes: rules.roundSeconds ? fromSeconds(rules.roundSeconds) : '',
      leastMinutes: rules.leastRoundSeconds ? fromSeconds(rules.leastRoundSeconds) : '',
    },
  });
  const [own, setOwn] = useState(before.own);
  const [clock, setClock] = useState(before.clock);
  const field = fieldsOf(clock, setClock);
  return (
    <ReasonDialog
      title="Change the rules"
      submitLabel="Apply from the next round"
      isBlocked={JSON.stringify({ own, clock }) === JSON.stringify(before)}
      onSubmit={(why) =>
        auctions.changeRules(id, {
          ...why,
          ...changeBetween(before.own, own, readers),
          ...changeBetween(before.clock, clock, CLOCK_READERS),
        })
      }
      onClose={onClose}
    >
      <Text>Every party is told of the change.</Text>
      {children(own, setOwn)}
      <NumberField
        label="Round length"
        placeholder="No deadline"
        unit="min"
        above={0}
        isOptional={before.clock.minutes === ''}
        {...field('minutes')}
      />
      {(rules.advance === 'auto' || before.clock.leastMinutes !== '') && (
        <NumberField
          label="Shortest round"
          placeholder="No minimum"
          unit="min"
          above={0}
          isOptional={before.clock.leastMinutes === ''}
          {...field('leastMinutes')}
        />
      )}
    </ReasonDialog>
  );
}
