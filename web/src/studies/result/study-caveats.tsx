import type { StudyResult } from '@headroom/client-sdk';
import { Stack } from '@mantine/core';
import { count, figure, mw, NONE, shortList } from '../../format/figures';
import { branchName, limitName } from '../../format/names';
import { type Columns, DataTable } from '../../ui/data-table';
import { Sentences } from '../../ui/facts';
import { FoldedPanel, Panel } from '../../ui/panel';
import { Note } from '../../ui/tones';

const OVERLOADS: Columns<StudyResult['preExisting'][number]> = [
  { header: 'Limit', cell: ({ limit }) => limitName(limit) },
  {
    header: 'With this branch out',
    cell: ({ limit }) =>
      limit.kind === 'branch' && limit.outage ? branchName(limit.outage) : NONE,
  },
  { header: 'Rating (MW)', isFigure: true, cell: ({ limit }) => figure(limit.ratingMw) },
  { header: 'Over by (MW)', isFigure: true, cell: ({ overloadMw }) => figure(overloadMw) },
];

const ISLANDING: Columns<StudyResult['islandingOutages'][number]> = [
  { header: 'Branch', cell: ({ branch }) => branchName(branch) },
  {
    header: 'Sites it would cut off',
    cell: ({ sitesCutOff }) => shortList(sitesCutOff) || NONE,
    sortBy: ({ sitesCutOff }) => -sitesCutOff.length,
  },
];

export function StudyCaveats({ result }: { result: StudyResult }) {
  const { check, preExisting, preExistingCount, islandingOutages } = result;
  return (
    <>
      {preExistingCount > 0 && (
        <FoldedPanel
          title="Limits already reached"
          hint={`${count(preExistingCount, 'limit')} before any new load, the worst first`}
          isFlush
        >
          <DataTable label="Limits already reached" rows={preExisting} columns={OVERLOADS} />
        </FoldedPanel>
      )}
      {islandingOutages.length > 0 && (
        <FoldedPanel
          title="Outages not studied"
          hint={`${count(islandingOutages.length, 'outage')} would split the network`}
          isFlush
        >
          <DataTable label="Outages not studied" rows={islandingOutages} columns={ISLANDING} />
        </FoldedPanel>
      )}
      <Panel title="Assumptions">
        <Stack>
          <Sentences items={result.assumptions} />
          <Note tone="good" title="Checked independently">
            Fresh power flows confirmed {count(check.limitsChecked, 'limit')}. The worst excess was{' '}
            {mw(Math.max(0, check.worstExcessMw))}.
          </Note>
        </Stack>
      </Panel>
    </>
  );
}
