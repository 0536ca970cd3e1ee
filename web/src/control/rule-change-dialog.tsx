import type { RuleChange, Snapshot } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { useState } from 'react';
import { useIdentity } from '../access/identity';
import { useAuction } from '../auction/live-auction';
import { toAmount } from '../format/field-values';
import { money, percent } from '../format/figures';
import { PercentFields } from '../rules/percent-fields';
import {
  fromPercentIncrement,
  fromSeconds,
  toPercentIncrement,
  toSeconds,
} from '../rules/rules-form';
import { Choice, fieldsOf, MoneyField, NumberField } from '../ui/fields';
import type { DialogProps } from '../ui/form-dialog';
import { ReasonDialog } from '../ui/reason-dialog';

function formOf({ rules, stage }: Snapshot) {
  return {
    increment: money(rules.increment),
    minutes: rules.roundSeconds ? fromSeconds(rules.roundSeconds) : '',
    leastMinutes: rules.leastRoundSeconds ? fromSeconds(rules.leastRoundSeconds) : '',
    stage: String(stage),
    percent: rules.percentIncrement && fromPercentIncrement(rules.percentIncrement),
  };
}

type Form = ReturnType<typeof formOf>;

/** Only what differs, so that the record says just what was changed. */
function changeBetween(before: Form, after: Form): RuleChange {
  const differs = (name: keyof Form) =>
    JSON.stringify(before[name]) !== JSON.stringify(after[name]);
  return {
    ...(differs('increment') && { increment: toAmount(after.increment) }),
    ...(differs('minutes') && { roundSeconds: toSeconds(after.minutes) }),
    ...(differs('leastMinutes') && { leastRoundSeconds: toSeconds(after.leastMinutes) }),
    ...(differs('stage') && { stage: Number(after.stage) }),
    ...(differs('percent') &&
      after.percent && { percentIncrement: toPercentIncrement(after.percent) }),
  };
}

function laterStages({ rules, stage }: Snapshot): Record<string, string> {
  const stages = (rules.activity?.stages ?? []).map(
    ({ share }, index) => [index + 1, `Stage ${index + 1}: ${percent(share)} activity`] as const,
  );
  return Object.fromEntries(stages.slice((stage ?? 1) - 1));
}

export function RuleChangeDialog({ onClose }: DialogProps) {
  const { auctions } = useIdentity().client;
  const auction = useAuction();
  const [before] = useState(() => formOf(auction));
  const [form, setForm] = useState(before);
  const field = fieldsOf(form, setForm);
  return (
    <ReasonDialog
      title="Change the rules"
      submitLabel="Apply from the next round"
      isBlocked={JSON.stringify(form) === JSON.stringify(before)}
      onSubmit={(why) =>
        auctions.changeRules(auction.id, { ...why, ...changeBetween(before, form) })
      }
      onClose={onClose}
    >
      <Text>Every party is told of the change.</Text>
      <MoneyField label="Increment" data-autofocus {...field('increment')} />
      <NumberField
        label="Round length"
        placeholder="No deadline"
        unit="min"
        above={0}
        isOptional={before.minutes === ''}
        {...field('minutes')}
      />
      {(auction.rules.advance === 'auto' || before.leastMinutes !== '') && (
        <NumberField
          label="Shortest round"
          placeholder="No minimum"
          unit="min"
          above={0}
          isOptional={before.leastMinutes === ''}
          {...field('leastMinutes')}
        />
      )}
      {auction.rules.activity && (
        <Choice
          label="Activity stage"
          description="It never goes back."
          options={laterStages(auction)}
          {...field('stage')}
        />
      )}
      {form.percent && <PercentFields value={form.percent} onChange={field('percent').onChange} />}
    </ReasonDialog>
  );
}
