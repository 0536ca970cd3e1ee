import type { Oversold, StudyResult, Upgrade } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { useNavigate } from 'react-router';
import { useIdentity } from '../../access/identity';
import { useAction } from '../../api/use-action';
import { figure, shortList } from '../../wording/figures';
import { SECURE_SETTING, withFormNames } from '../../wording/server-text';
import { LIMIT_COLUMNS } from '../../networks/limit-columns';
import { type Columns, DataTable } from '../../ui/data-table';
import { Panel } from '../../ui/panel';
import { Failure } from '../../ui/states';
import { Note } from '../../ui/tones';
import { hasProfile } from '../form/study-form';
import { fromRun } from '../form/study-request';
import type { StoredStudy } from '../stored-study';

const UPGRADES: Columns<Upgrade> = [
  ...LIMIT_COLUMNS,
  { header: 'Short by (MW)', isFigure: true, cell: ({ shortfallMw }) => figure(shortfallMw) },
  {
    header: 'To serve the requests (MW)',
    isFigure: true,
    cell: ({ forRequestsMw }) => figure(forRequestsMw),
  },
  { header: 'Shuts out buses', cell: ({ sites }) => shortList(sites) },
];

const OVERSOLD: Columns<Oversold> = [
  ...LIMIT_COLUMNS,
  { header: 'Over by (MW)', isFigure: true, cell: ({ excessMw }) => figure(excessMw) },
  {
    header: 'When',
    cell: ({ kind }) => (kind === 'firm' ? 'In the worst case' : 'At the risk sold'),
  },
];

function RunAsPlanning({ study: { name, request } }: { study: StoredStudy }) {
  const { studies } = useIdentity().client;
  const navigate = useNavigate();
  const run = useAction(
    () =>
      studies.create({
        ...request,
        name: name && `${name.slice(0, 180)}, planning`,
        spec: { ...request.spec, dispatch: 'secure' },
      }),
    ({ id }) => navigate(`/studies/${id}`),
  );
  return (
    <>
      <Button variant="default" size="xs" loading={run.isPending} onClick={() => run.mutate()}>
        Run it as a Planning study
      </Button>
      <Failure error={run.error} />
    </>
  );
}

/** What stands in the way of more capacity, and what would help. It comes before the figures. */
export function StudyAdvice({ study, result }: { study: StoredStudy; result: StudyResult }) {
  const { advice = [], oversold = [], upgrades = [] } = result;
  const isOutdated = result.modelVersion === 1;
  return (
    <>
      {oversold.length > 0 && (
        <Panel
          title="Commitments alone pass these limits"
          hint="Capacity was oversold, or the network has changed since."
          isFlush
        >
          <DataTable
            label="Oversold limits"
            rows={oversold}
            columns={OVERSOLD}
            rowTone={() => 'bad'}
            pageSize={10}
          />
        </Panel>
      )}
      {advice.map((sentence) => (
        <Note
          key={sentence}
          tone={isOutdated ? 'warn' : 'info'}
          action={
            sentence.includes(SECURE_SETTING) &&
            !hasProfile(fromRun(study)) && <RunAsPlanning study={study} />
          }
        >
          {withFormNames(sentence)}
        </Note>
      ))}
      {upgrades.length > 0 && (
        <Panel
          title="Upgrades"
          hint="What must be raised, and by how much, before the sites that get no firm capacity can have any."
          isFlush
        >
          <DataTable label="Upgrades" rows={upgrades} columns={UPGRADES} pageSize={5} />
        </Panel>
      )}
    </>
  );
}
