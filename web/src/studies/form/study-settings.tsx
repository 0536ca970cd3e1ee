import { Choice, fieldsOf, NumberField, TextField } from '../../ui/fields';
import { Fields } from '../../ui/layout';
import { outagesFault, type StudyForm } from './study-form';

interface SettingsProps {
  form: StudyForm;
  onChange: (form: StudyForm) => void;
}

export function MainSettings({ form, onChange }: SettingsProps) {
  const field = fieldsOf(form, onChange);
  return (
    <Fields>
      <NumberField
        label="Risk of interruption"
        description="The most that flexible capacity may be at risk. Firm capacity is never cut."
        unit="%"
        above={0}
        below={100}
        {...field('risk')}
      />
      <Choice
        label="When capacity is short"
        description="A fair share evens out the unmet part of each request."
        options={{ fair: 'Share it fairly', total: 'Offer the most in total' }}
        {...field('objective')}
      />
      <Choice
        label="New load is supplied by"
        description="This can decide which branches limit a site."
        options={{ reference: 'The reference bus', generators: 'All generators, by size' }}
        {...field('supply')}
      />
      <Choice
        label="Outages to withstand"
        description="One branch out at a time, on emergency ratings."
        options={{ none: 'None: intact network', all: 'Any branch (N-1)', listed: 'Those I list' }}
        {...field('contingencies')}
      />
      {form.contingencies === 'listed' && (
        <TextField
          label="Branches to take out"
          description="By number or by their buses, with /2 for a second circuit."
          placeholder="12, 101-102, 115-121/2"
          fault={outagesFault(form.outages)}
          {...field('outages')}
        />
      )}
      <NumberField
        label="Lot size"
        description="Cuts each site's capacity into lots of this size."
        placeholder="Do not cut"
        unit="MW"
        above={0}
        isOptional
        {...field('lotMw')}
      />
    </Fields>
  );
}

export function ModelSettings({ form, onChange }: SettingsProps) {
  const field = fieldsOf(form, onChange);
  return (
    <Fields>
      {form.profileId === '' && (
        <>
          <NumberField
            label="Load band"
            description="How far each bus's load may stray. Firm capacity holds across it."
            unit="%"
            max={100}
            {...field('band')}
          />
          <NumberField
            label="Load deviation"
            description="The standard deviation of each bus's load."
            unit="%"
            max={100}
            {...field('sigma')}
          />
          <NumberField label="Scenarios" isWhole min={1} {...field('scenarios')} />
          <NumberField
            label="Seed"
            description="The same seed gives the same scenarios."
            isWhole
            {...field('seed')}
          />
        </>
      )}
      <Choice
        label="The risk applies to"
        description="Limit by limit, the chance of some interruption can exceed the risk sold."
        options={{ joint: 'Any interruption at all', 'per-limit': 'Each limit by itself' }}
        {...field('riskScope')}
      />
      <Choice
        label="Generator dispatch"
        options={{
          balance: 'Scaled to meet the load',
          secure: 'Secure redispatch',
          'as-given': 'As in the file',
          factor: 'Scaled by a factor',
        }}
        {...field('dispatch')}
      />
      {form.dispatch === 'factor' && (
        <NumberField label="Dispatch factor" above={0} {...field('dispatchFactor')} />
      )}
      <Choice
        label="Counterflow"
        description="With credit, an unsold or idle product can overload a line."
        options={{ ignored: 'No credit', credited: 'Give credit' }}
        {...field('counterflow')}
      />
      <NumberField
        label="Impact cut-off"
        description="A site with less effect than this on a branch that is already overloaded is not held back by it."
        unit="%"
        max={100}
        {...field('impactCutoff')}
      />
    </Fields>
  );
}
