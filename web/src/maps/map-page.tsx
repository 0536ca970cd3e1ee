import type { CapacityMap, MappedBus, StoredMap } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { useMemo } from 'react';
import { useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { FilingMenu } from '../filing/filing-menu';
import { count, figure, mw } from '../wording/figures';
import { Warnings } from '../networks/warnings';
import { BLANK_STUDY } from '../studies/form/study-form';
import { fromRun } from '../studies/form/study-request';
import { useStartStudy } from '../studies/form/use-start-study';
import { JobHint, JobState, useJob } from '../studies/job-state';
import { jobTitle } from '../studies/job-words';
import { NotStudiedPanel } from '../studies/result/study-caveats';
import { SettingsPanel } from '../studies/settings-in-words';
import { Sentences, Stat, Stats } from '../ui/facts';
import { Page, WithAside } from '../ui/layout';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';
import { useStored } from '../ui/use-stored';
import { BusesPanel } from './buses-panel';
import { MapAdvice } from './map-advice';
import { fromMap, useStartMap } from './map-form';
import { MapPicture } from './map-picture';
import { PickedSites } from './picked-sites';

const NO_BUSES: number[] = [];

function Totals({ result: { buses, maxMw } }: { result: CapacityMap }) {
  const figuresMw = Float64Array.from(buses, ({ firmMw }) => firmMw).sort();
  const share = (isCounted: (firmMw: number) => boolean) =>
    figure(figuresMw.filter(isCounted).length);
  const ofAll = `of ${count(buses.length, 'bus', 'buses')}`;
  return (
    <Stats>
      <Stat label="Can take firm load" hint={ofAll}>
        {share((firmMw) => firmMw > 0)}
      </Stat>
      <Stat label="Can take 100 MW or more" hint={ofAll}>
        {share((firmMw) => firmMw >= 100)}
      </Stat>
      <Stat label="Median">{mw(figuresMw.at(Math.floor(buses.length / 2)) ?? 0)}</Stat>
      <Stat label="Greatest" hint={`each bus asked for ${mw(maxMw)}`}>
        {mw(figuresMw.at(-1) ?? 0)}
      </Stat>
    </Stats>
  );
}

function MapReport({ map, result }: { map: StoredMap; result: CapacityMap }) {
  const startStudy = useStartStudy();
  const [numbers, setNumbers] = useStored(`headroom:picked-sites:${map.id}`, NO_BUSES);
  const byNumber = useMemo(() => new Map(result.buses.map((each) => [each.bus, each])), [result]);
  const picked = useMemo(() => new Set(numbers), [numbers]);
  const sites = numbers.flatMap((bus) => byNumber.get(bus) ?? []);
  function toggle(bus: number) {
    if (byNumber.has(bus))
      setNumbers(picked.has(bus) ? numbers.filter((other) => other !== bus) : [...numbers, bus]);
  }
  function study() {
    const toRow = ({ bus, busName, firmMw }: MappedBus) => ({
      bus,
      name: busName,
      mw: String(Math.floor(firmMw) || ''),
    });
    startStudy({ ...fromRun(map), dispatch: BLANK_STUDY.dispatch, requests: sites.map(toRow) });
  }
  return (
    <>
      <Totals result={result} />
      <MapAdvice result={result} />
      <Warnings items={result.warnings} />
      <WithAside isSticky aside={<PickedSites sites={sites} onRemove={toggle} onStudy={study} />}>
        <MapPicture mapId={map.id} buses={byNumber} picked={picked} onPick={toggle} />
        <BusesPanel mapId={map.id} buses={result.buses} picked={picked} onPick={toggle} />
      </WithAside>
      <NotStudiedPanel rows={result.notStudied} />
      <Panel title="Assumptions">
        <Sentences items={result.assumptions} />
      </Panel>
      <SettingsPanel run={map} />
    </>
  );
}

function MapView({ map }: { map: StoredMap }) {
  const { maps } = useIdentity().client;
  const startMap = useStartMap();
  const title = jobTitle('Map', map);
  return (
    <Page
      title={title}
      hint={<JobHint job={map} />}
      parent={{ to: '/maps', label: 'Maps' }}
      actions={
        <>
          <FilingMenu noun="map" title={title} item={map} calls={maps} listAt="/maps" />
          <Button variant="default" onClick={() => startMap(fromMap(map))}>
            Change and run again
          </Button>
        </>
      }
    >
      <JobState noun="map" job={map} onCancel={() => maps.cancel(map.id)} />
      {map.result && <MapReport map={map} result={map.result} />}
    </Page>
  );
}

export function MapPage() {
  const { mapId = '' } = useParams();
  const query = useJob(['map', mapId], (client) => client.maps.get(mapId));
  return <Loaded query={query}>{(map) => <MapView key={map.id} map={map} />}</Loaded>;
}
