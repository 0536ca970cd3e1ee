import type { StudyResult } from '@headroom/client-sdk';
import { useIdentity } from '../../access/identity';
import { count, mw, percent, sum } from '../../format/figures';
import { Warnings } from '../../networks/warnings';
import { ProductsTable } from '../../products/products-table';
import { SizesTable } from '../../profiles/profile-tables';
import { Stat, Stats } from '../../ui/facts';
import { DownloadButton } from '../../ui/file-buttons';
import { SideBySide } from '../../ui/layout';
import { Panel } from '../../ui/panel';
import { NetworkPanel } from './network-panel';
import { RiskCurve } from './risk-curve';
import { CapacityKey, SitesTable } from './sites-table';
import { StudyCaveats } from './study-caveats';

function Totals({ result }: { result: StudyResult }) {
  const { sites, totals, comparison, spec } = result;
  const other =
    spec.objective === 'fair'
      ? `${mw(comparison.greatestFirmMw)} at most, if not shared fairly`
      : `${mw(comparison.fairFirmMw)} if shared fairly`;
  return (
    <Stats>
      <Stat label="Requested" hint={`at ${count(sites.length, 'site')}`}>
        {mw(sum(sites.map(({ requestMw }) => requestMw)))}
      </Stat>
      <Stat label="Firm" hint={other}>
        {mw(totals.firmMw)}
      </Stat>
      <Stat label="Flexible" hint={`sold at ${percent(spec.risk)} risk`}>
        {mw(totals.flexibleMw)}
      </Stat>
      <Stat label="Chance of any interruption" hint="with every product at full draw">
        {percent(result.interruptionProbability)}
      </Stat>
    </Stats>
  );
}

export function StudyReport({ studyId, result }: { studyId: string; result: StudyResult }) {
  const { studies } = useIdentity().client;
  return (
    <>
      <Totals result={result} />
      <Warnings items={result.warnings} />
      <SideBySide>
        <NetworkPanel studyId={studyId} sites={result.sites} />
        <Panel
          title="Capacity against risk"
          hint={`This study holds each limit to ${percent(result.perLimitRisk)}.`}
        >
          <RiskCurve points={result.riskCurve} chosenRisk={result.perLimitRisk} />
        </Panel>
      </SideBySide>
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
        <SitesTable sites={result.sites} />
      </Panel>
      <Panel
        title="Products"
        hint="What an auction of this study would sell."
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
    </>
  );
}
