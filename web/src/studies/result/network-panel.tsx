import type { SiteResult } from '@headroom/client-sdk';
import { useMemo, useState } from 'react';
import { useLoad } from '../../api/use-load';
import { siteName } from '../../wording/names';
import { NumberChoice } from '../../ui/fields';
import { Panel } from '../../ui/panel';
import { Loaded } from '../../ui/states';
import { NetworkPicture } from './network-picture';
import { neighbourhoodOf } from './site-limits';

interface NetworkPanelProps {
  studyId: string;
  sites: SiteResult[];
  isDated: boolean;
}

export function NetworkPanel({ studyId, sites, isDated }: NetworkPanelProps) {
  const query = useLoad(['diagram', studyId], (client) => client.studies.diagram(studyId), {
    staleTime: Infinity,
  });
  const [place, setPlace] = useState<number>();
  const site = place ? sites[place - 1] : undefined;
  const nearSite = useMemo(
    () => site && query.data && neighbourhoodOf(query.data, site),
    [site, query.data],
  );
  return (
    <Panel
      title={isDated ? 'Network in the last period' : 'Network'}
      hint={`${query.data?.isWhole === false ? 'The parts near' : 'With'} the sites and their limits. Not geographic.`}
      actions={
        <NumberChoice
          aria-label="Sites in the picture"
          size="xs"
          maw="13rem"
          allLabel="All sites"
          names={new Map(sites.map((site, index) => [index + 1, siteName(site)]))}
          value={place}
          onChange={setPlace}
        />
      }
    >
      <Loaded query={query}>
        {(diagram) => (
          <NetworkPicture diagram={nearSite ?? diagram} sites={site ? [site] : sites} />
        )}
      </Loaded>
    </Panel>
  );
}
