import type { ProductFormat, Snapshot } from '@headroom/client-sdk';
import { useAuction } from '../../../auction/live-auction';
import { RuleChangeDialog } from '../../../control/rule-change-dialog';
import { toAmount } from '../../../wording/field-values';
import { money, percent } from '../../../wording/figures';
import { Choice, fieldsOf, MoneyField } from '../../../ui/fields';
import type { DialogProps } from '../../../ui/form-dialog';
import { PercentFields } from './percent-fields';
import { fromPercentIncrement, toPercentIncrement } from './rules-form';

function laterStages({ rules, stage }: Snapshot): Record<string, string> {
  const stages = (rules.activity?.stages ?? []).map(
    ({ share }, index) => [index + 1, `Stage ${index + 1}: ${percent(share)} activity`] as const,
  );
  return Object.fromEntries(stages.slice((stage ?? 1) - 1));
}

export function ProductRuleChangeDialog({ onClose }: DialogProps) {
  const auction = useAuction<ProductFormat>();
  const { increment, incrementPerMw, percentIncrement, activity } = auction.rules;
  return (
    <RuleChangeDialog
      typed={{
        increment: money(increment),
        incrementPerMw: incrementPerMw ? money(incrementPerMw) : '',
        stage: String(auction.stage),
        rise: percentIncrement && fromPercentIncrement(percentIncrement),
      }}
      readers={{
        increment: (typed) => ({ increment: toAmount(typed) }),
        incrementPerMw: (typed) => ({ incrementPerMw: toAmount(typed) }),
        stage: (typed) => ({ stage: Number(typed) }),
        rise: (typed) => (typed ? { percentIncrement: toPercentIncrement(typed) } : {}),
      }}
      onClose={onClose}
    >
      {(form, setForm) => {
        const field = fieldsOf(form, setForm);
        return (
          <>
            {incrementPerMw && (
              <MoneyField label="Increment per MW" data-autofocus {...field('incrementPerMw')} />
            )}
            <MoneyField
              label={incrementPerMw ? 'Least increment' : 'Increment'}
              data-autofocus
              {...field('increment')}
            />
            {activity && (
              <Choice
                label="Activity stage"
                description="It never goes back."
                options={laterStages(auction)}
                {...field('stage')}
              />
            )}
            {form.rise && <PercentFields value={form.rise} onChange={field('rise').onChange} />}
          </>
        );
      }}
    </RuleChangeDialog>
  );
}
