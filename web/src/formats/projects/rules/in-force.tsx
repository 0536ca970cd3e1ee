import type { ProjectFormat, ProjectSnapshot, RuleChange } from '@headroom/client-sdk';
import { useAuction } from '../../../auction/live-auction';
import { RuleChangeDialog } from '../../../control/rule-change-dialog';
import { toAmount } from '../../../wording/field-values';
import { money } from '../../../wording/figures';
import { fieldsOf, MoneyField } from '../../../ui/fields';
import type { DialogProps } from '../../../ui/form-dialog';

export function rulesInWords({ rules }: ProjectSnapshot): Record<string, string> {
  const { reservePerMw, incrementPerMw, activity, disclosure } = rules;
  return {
    Projects:
      'Bidders declare them before round 1, each with options. A project wins at most one option, and wins it whole.',
    Bidding:
      'Bids are sealed until the round closes. Every bid binds to the end: none can be withdrawn, and one that loses now may win later.',
    Winners:
      'At each close, the options with the greatest total of bids that the network can carry together, as far as a bounded search finds. They change only for a greater total.',
    'The end':
      'The first round that brings no new bid and no change of winners. Winners pay their bids.',
    'Minimum bid': `At first ${money(reservePerMw)} for each MW of the option. Then its last bid, plus ${money(incrementPerMw)} for each MW of the project’s largest option.`,
    'Activity rule': activity
      ? `A losing project that places no bid spends a waiver, of which it starts with ${activity.waivers}. With none left, a round without a bid is its last, though its bids still stand.`
      : 'None.',
    Limits:
      'A budget bounds the sum of each project’s highest bid, and eligibility the sum of their largest options.',
    Disclosure:
      disclosure === 'full'
        ? 'From round 1 everyone sees all projects, and after each round who bid what.'
        : 'Until the end, a bidder sees its own projects and the number of bids in all.',
    Ties: 'Drawn from a sealed seed. The order in which bids arrive never counts.',
  };
}

export function ruleChangeInWords({ incrementPerMw }: RuleChange): string[] {
  return incrementPerMw ? [`the increment is ${money(incrementPerMw)} per MW`] : [];
}

export function ProjectRuleChangeDialog({ onClose }: DialogProps) {
  const { rules } = useAuction<ProjectFormat>();
  return (
    <RuleChangeDialog
      typed={{ increment: money(rules.incrementPerMw) }}
      readers={{ increment: (typed) => ({ incrementPerMw: toAmount(typed) }) }}
      onClose={onClose}
    >
      {(form, setForm) => (
        <MoneyField
          label="Increment per MW"
          data-autofocus
          {...fieldsOf(form, setForm)('increment')}
        />
      )}
    </RuleChangeDialog>
  );
}
