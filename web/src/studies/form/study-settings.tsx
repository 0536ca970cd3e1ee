import { useIdentity } from '../../access/identity';
import { count } from '../../wording/figures';
import { useFileTitle } from '../../networks/queries';
import { Choice, fieldsOf, NumberField } from '../../ui/fields';
import { TABLE_FILES, UploadButton } from '../../ui/file-buttons';
import { Fields } from '../../ui/layout';
import { FoldedPanel } from '../../ui/panel';
import { BusRows } from './bus-rows';
import { CaseRows } from './case-rows';
import { CommitmentRows } from './commitment-rows';
import { CriteriaSettings, monitoringOptions, outageOptions } from './criteria-settings';
import { LoadSettings } from './load-settings';
import { dispatchOf, type FormProps, toBusRow } from './study-form';

const OBJECTIVES = { fair: 'Share it fairly', total: 'Offer the most in total' };
const SET_POINTS = {
  balance: 'Scaled to meet the load',
  'as-given': 'As in the file',
  factor: 'Scaled by a factor',
};

export function ProductSettings({ form, onChange }: FormProps) {
  const field = fieldsOf(form, onChange);
  const hint = [
    `${form.risk}% risk`,
    form.objective === 'fair' ? 'shared fairly' : 'the most in total',
    form.lotMw && `lots of ${form.lotMw} MW`,
  ];
  return (
    <FoldedPanel title="Risk and lots" hint={hint.filter(Boolean).join(', ')}>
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
          label="The risk applies to"
          description="Limit by limit, the chance of some interruption can exceed the risk sold."
          options={{ joint: 'Any interruption at all', 'per-limit': 'Each limit by itself' }}
          {...field('riskScope')}
        />
        <Choice
          label="When capacity is short"
          description="A fair share evens out the unmet part of each request."
          options={OBJECTIVES}
          {...field('objective')}
        />
        <NumberField
          label="Lot size"
          description="Cuts each site’s capacity into lots of this size."
          placeholder="Do not cut"
          unit="MW"
          above={0}
          isOptional
          {...field('lotMw')}
        />
      </Fields>
    </FoldedPanel>
  );
}

function ModelFields({ form, onChange }: FormProps) {
  const field = fieldsOf(form, onChange);
  const dispatch = dispatchOf(form);
  return (
    <Fields>
      {dispatch !== 'secure' && (
        <>
          <Choice
            label="Generators’ set-points"
            options={SET_POINTS}
            value={dispatch}
            onChange={field('dispatch').onChange}
          />
          {dispatch === 'factor' && (
            <NumberField label="Dispatch factor" above={0} {...field('dispatchFactor')} />
          )}
          <Choice
            label="New load is supplied by"
            description="This can decide which branches limit a site."
            options={{ reference: 'The reference bus', generators: 'All generators, by size' }}
            {...field('supply')}
          />
        </>
      )}
      <Choice
        label="Generation limit"
        description="Drop it if the reference bus stands for an outside system."
        options={{ applied: 'No more than generators can give', dropped: 'None' }}
        {...field('generationLimit')}
      />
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

/** The settings that a study and a map share. Each is folded away, with what it is set to in view. */
export function NetworkSettings(props: FormProps) {
  const { form, onChange } = props;
  const { tables } = useIdentity().client;
  const limits = fieldsOf(form, onChange)('withdrawalLimits');
  const profile = useFileTitle('profiles', form.profileId);
  const outages =
    form.contingencies === 'none' ? 'Intact network only' : outageOptions(form)[form.contingencies];
  const watched =
    monitoringOptions(form)[form.monitoring].toLowerCase() +
    (form.minKv && ` from ${form.minKv} kV`);
  return (
    <>
      <FoldedPanel
        title="Outages and monitoring"
        hint={`${outages}, watching ${watched}`}
        startsOpen={form.contingencies === 'file' || form.monitoring === 'file'}
      >
        <CriteriaSettings {...props} />
      </FoldedPanel>
      <FoldedPanel
        title="Existing load"
        hint={profile ?? `Within ${form.band}% of the file’s`}
        startsOpen={form.profileId !== ''}
      >
        <LoadSettings {...props} />
      </FoldedPanel>
      <FoldedPanel
        title="Commitments"
        hint={
          form.commitments.length > 0
            ? `${count(form.commitments.length, 'commitment')}, beside the grid’s live awards`
            : 'The grid’s live awards only'
        }
        isFlush
      >
        <CommitmentRows {...props} />
      </FoldedPanel>
      <FoldedPanel
        title="Years and seasons"
        hint={
          form.cases.length > 0
            ? count(form.cases.length, 'dated case')
            : 'One network, with no dates'
        }
        isFlush
      >
        <CaseRows {...props} />
      </FoldedPanel>
      <FoldedPanel
        title="Withdrawal limits"
        hint={`${form.withdrawalLimits.length > 0 ? count(form.withdrawalLimits.length, 'limit') : 'No limit'} on what a bus may draw in all`}
        isFlush
      >
        <BusRows
          networkId={form.networkId}
          searchLabel="Add a limit"
          quantity="Withdrawal limit"
          action={
            <UploadButton
              accept={TABLE_FILES}
              onFile={async (file) =>
                limits.onChange((await tables.withdrawalLimits(file)).map(toBusRow))
              }
            >
              Upload limits
            </UploadButton>
          }
          {...limits}
        />
      </FoldedPanel>
      <FoldedPanel
        title="Model"
        hint={`${form.generationLimit === 'applied' ? 'With' : 'Without'} the generation limit, ${form.counterflow === 'ignored' ? 'no credit' : 'credit'} for counterflow`}
      >
        <ModelFields {...props} />
      </FoldedPanel>
    </>
  );
}
