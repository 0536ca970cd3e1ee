import type { DispatchPlan, PeriodResult, PlannedGenerator } from '@headroom/client-sdk';
import { Box, Button } from '@mantine/core';
import { useState } from 'react';
import { useIdentity } from '../../access/identity';
import { mw, rounded } from '../../wording/figures';
import { BLANK_MAP, useStartMap } from '../../maps/map-form';
import { type Column, type Columns, DataTable } from '../../ui/data-table';
import { Fact, Facts } from '../../ui/facts';
import { NumberChoice } from '../../ui/fields';
import { DownloadButton } from '../../ui/file-buttons';
import { Panel } from '../../ui/panel';
import type { StoredStudy } from '../stored-study';

function mwColumn(
  header: string,
  of: (generator: PlannedGenerator) => number,
): Column<PlannedGenerator> {
  return { header, isFigure: true, cell: (generator) => rounded(of(generator)), sortBy: of };
}

const COLUMNS: Columns<PlannedGenerator> = [
  {
    header: 'Generator',
    cell: ({ generator }) => <b>{generator}</b>,
    sortBy: ({ generator }) => generator,
  },
  {
    header: 'At',
    cell: ({ bus, unit }) => `Bus ${bus}${unit ? `, unit ${unit}` : ''}`,
    sortBy: ({ bus }) => bus,
  },
  mwColumn('With no new load (MW)', ({ baseMw }) => baseMw),
  mwColumn('Adds for firm (MW)', ({ firmRiseMw }) => firmRiseMw),
  mwColumn('Adds for flexible (MW)', ({ flexibleRiseMw }) => flexibleRiseMw),
];

interface PlanPanelProps {
  study: StoredStudy;
  /** The study's one plan, or a period's seasons. */
  plan?: DispatchPlan;
  cases?: PeriodResult['cases'];
  firmMw: number;
}

export function PlanPanel({ study, plan: onlyPlan, cases, firmMw }: PlanPanelProps) {
  const { studies } = useIdentity().client;
  const startMap = useStartMap();
  const [place, setPlace] = useState(0);
  const plan = cases ? cases[place].plan : onlyPlan;
  if (!plan) return null;
  const { boundMw, leastOverloadMw, generators } = plan;
  const byRise = generators.toSorted((a, b) => b.firmRiseMw - a.firmRiseMw);
  return (
    <Panel
      title={cases ? `Dispatch plan for ${cases[place].name}` : 'Dispatch plan'}
      hint="How the generators serve these sites. Load it into an AC tool to check voltages."
      isFlush
      actions={
        <>
          {cases && cases.length > 1 && (
            <NumberChoice
              aria-label="Season"
              size="xs"
              names={new Map(cases.map(({ name }, index) => [index, name]))}
              value={place}
              onChange={(chosen = 0) => setPlace(chosen)}
            />
          )}
          {!cases && (
            <Button
              variant="default"
              size="xs"
              onClick={() =>
                startMap({ ...BLANK_MAP, networkId: study.networkId, baseStudyId: study.id })
              }
            >
              Map from this dispatch
            </Button>
          )}
          <DownloadButton fileName="plan.csv" content={() => studies.planCsv(study.id)}>
            Plan (CSV)
          </DownloadButton>
        </>
      }
    >
      <Box p="md">
        <Facts>
          <Fact label="Bound">
            <b>{mw(boundMw)}</b>. No plan can give more firm capacity
            {boundMw > 0 && `, and this one gives ${rounded((100 * firmMw) / boundMw)}% of it`}.
          </Fact>
          <Fact label="Least overload">
            <b>{mw(leastOverloadMw)}</b>.{' '}
            {leastOverloadMw > 0
              ? 'No dispatch clears every limit, even with no new load: see “Limits already reached”.'
              : 'With no new load, this dispatch passes no limit.'}
          </Fact>
        </Facts>
      </Box>
      <DataTable label="Generators" rows={byRise} columns={COLUMNS} pageSize={8} />
    </Panel>
  );
}
