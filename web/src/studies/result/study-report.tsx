import type { PeriodResult, StudyResult } from '@headroom/client-sdk';
import { useState } from 'react';
import { useIdentity } from '../../access/identity';
import { count, mw, percent, shortList, sum } from '../../wording/figures';
import { day } from '../../wording/times';
import { Warnings } from '../../networks/warnings';
import { ProductsTable } from '../../products/products-table';
import { SizesTable } from '../../profiles/profile-tables';
import { Stat, Stats } from '../../ui/facts';
import { Choice } from '../../ui/fields';
import { DownloadButton } from '../../ui/file-buttons';
import { SideBySide } from '../../ui/layout';
import { Panel } from '../../ui/panel';
import { SettingsPanel } from '../settings-in-words';
import { NetworkPanel } from './network-panel';
import { OverTime } from './over-time';
import { PlanPanel } from './plan-panel';
import { RiskCurve } from './risk-curve';
import { CapacityKey, SitesTable } from './sites-table';
import { StudyAdvice } from './study-advice';
import { StudyCaveats } from './study-caveats';
import type { StoredStudy } from '../stored-study';

function Totals({
  spec,
  figures,
}: {
  spec: StudyResult['spec'];
  figures: StudyResult | PeriodResult;
}) {
  const { sites, totals, comparison, interruptionProbability } = figures;
  const [otherMw, otherWay] =
    spec.objective === 'fair'
      ? [comparison.greatestFirmMw, 'at most, if not shared fairly']
      : [comparison.fairFirmMw, 'if shared fairly'];
  return (
    <Stats>
      <Stat label="Requested" hint={`at ${count(sites.length, 'site')}`}>
        {mw(sum(sites.map(({ requestMw }) => requestMw)))}
      </Stat>
      <Stat label="Firm" hint={otherMw !== totals.firmMw && `${mw(otherMw)} ${otherWay}`}>
        {mw(totals.firmMw)}
      </Stat>
      <Stat label="Flexible" hint={`sold at ${percent(spec.risk)} risk`}>
        {mw(totals.flexibleMw)}
      </Stat>
      <Stat label="Chance of any interruption" hint="with every product at full draw">
        {percent(interruptionProbability)}
      </Stat>
    </Stats>
  );
}

function periodName({ from, cases }: PeriodResult): string {
  return `From ${day(from)}: ${shortList(
    cases.map(({ name }) => name),
    3,
  )}`;
}

export function StudyReport({ study, result }: { study: StoredStudy; result: StudyResult }) {
  const { studies } = useIdentity().client;
  const studyId = study.id;
  const { periods, spec } = result;
  const [from, setFrom] = useState(periods?.[0].from ?? '');
  const period = periods?.find((each) => each.from === from);
  const figures = period ?? result;
  return (
    <>
      <StudyAdvice study={study} result={result} />
      {periods && (
        <>
          <OverTime periods={periods} />
          <Choice
            label="Period shown below"
            maw="30rem"
            options={Object.fromEntries(periods.map((each) => [each.from, periodName(each)]))}
            value={from}
            onChange={setFrom}
          />
        </>
      )}
      <Totals spec={spec} figures={figures} />
      <Warnings items={result.warnings} />
      <Panel
        title="Sites"
        isFlush
        actions={
          <>
            <CapacityKey />
            <DownloadButton fileName="sites.csv" content={() => studies.sitesCsv(studyId)}>
              Sites (CSV)
            </DownloadButton>
          </>
        }
      >
        <SitesTable sites={figures.sites} />
      </Panel>
      <SideBySide>
        <NetworkPanel studyId={studyId} sites={figures.sites} isDated={!!periods} />
        <Panel
          title="Capacity against risk"
          hint={`This study holds each limit to ${percent(figures.perLimitRisk)}.`}
        >
          <RiskCurve points={figures.riskCurve} chosenRisk={figures.perLimitRisk} />
        </Panel>
      </SideBySide>
      <PlanPanel
        key={from}
        study={study}
        plan={result.plan}
        cases={period?.cases}
        firmMw={figures.totals.firmMw}
      />
      <Panel
        title="Products"
        hint={`What an auction of this study would sell${periods ? ', in all periods' : ''}.`}
        isFlush
        actions={
          <>
            <DownloadButton fileName="products.csv" content={() => studies.productsCsv(studyId)}>
              Products (CSV)
            </DownloadButton>
            <DownloadButton fileName="study.json" content={() => JSON.stringify(result, null, 2)}>
              Whole result (JSON)
            </DownloadButton>
          </>
        }
      >
        <ProductsTable products={result.products} />
      </Panel>
      {result.profile && (
        <Panel title="Load profile" hint="Each peak beside the network file’s load there." isFlush>
          <SizesTable report={result.profile} />
        </Panel>
      )}
      <StudyCaveats result={result} />
      <SettingsPanel run={study} />
    </>
  );
}
