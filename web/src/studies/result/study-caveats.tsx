import type { AnyLimit, NotStudied, StudyResult } from '@headroom/client-sdk';
import { Stack } from '@mantine/core';
import { count, figure, mw, NONE, shortList } from '../../wording/figures';
import { branchName } from '../../networks/equipment-names';
import { LIMIT_COLUMNS } from '../../networks/limit-columns';
import { NotStudiedTable } from '../../networks/not-studied-table';
import { type Columns, DataTable } from '../../ui/data-table';
import { Sentences } from '../../ui/facts';
import { FoldedPanel, Panel } from '../../ui/panel';
import { Note } from '../../ui/tones';

const OVERLOADS: Columns<{ limit: AnyLimit; overloadMw: number; case?: string }> = [
  ...LIMIT_COLUMNS,
  { header: 'Over by (MW)', isFigure: true, cell: ({ overloadMw }) => figure(overloadMw) },
];

const ISLANDING: Columns<StudyResult['islandingOutages'][number]> = [
  {
    header: 'Branch',
    cell: (outage) => (
      <>
        {branchName(outage.branch)}
        {outage.case && <small>in case “{outage.case}”</small>}
      </>
    ),
  },
  {
    header: 'Sites it would cut off',
    cell: ({ sitesCutOff }) => shortList(sitesCutOff) || NONE,
    sortBy: ({ sitesCutOff }) => -sitesCutOff.length,
  },
];

export function NotStudiedPanel({ rows = [] }: { rows?: NotStudied[] }) {
  if (rows.length === 0) return null;
  return (
    <FoldedPanel
      title="Listed and not studied"
      hint={count(rows.length, 'event or statement', 'events or statements')}
      isFlush
    >
      <NotStudiedTable label="Listed and not studied" rows={rows} />
    </FoldedPanel>
  );
}

function IndependentCheck({
  result: { check, preExistingCount, oversold },
}: {
  result: StudyResult;
}) {
  const excessMw = Math.max(0, check.worstExcessMw);
  const wasOver = preExistingCount > 0 || !!oversold?.length;
  return (
    <Note tone="good" title="Checked independently">
      Fresh power flows checked {count(check.limitsChecked, 'limit')}.{' '}
      {mw(excessMw) === mw(0)
        ? 'The new load takes none of them over its rating.'
        : `The new load takes none of them more than ${mw(excessMw)} over its rating.`}
      {wasOver && ' That leaves out the limits listed above, which were over before it.'}
    </Note>
  );
}

export function StudyCaveats({ result }: { result: StudyResult }) {
  const { preExisting, preExistingInterfaces = [], preExistingCount, islandingOutages } = result;
  const overloads = [...preExisting, ...preExistingInterfaces].sort(
    (a, b) => b.overloadMw - a.overloadMw,
  );
  return (
    <>
      {preExistingCount > 0 && (
        <FoldedPanel
          title="Limits already reached"
          hint={`${count(preExistingCount, 'limit')} before any new load, the worst first`}
          isFlush
        >
          <DataTable label="Limits already reached" rows={overloads} columns={OVERLOADS} />
        </FoldedPanel>
      )}
      <NotStudiedPanel rows={result.notStudied} />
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
          <IndependentCheck result={result} />
        </Stack>
      </Panel>
    </>
  );
}
