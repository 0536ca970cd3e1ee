import type { ProfileInspection, ProfileScale, ProfileSettings } from '@headroom/client-sdk';
import { keepPreviousData } from '@tanstack/react-query';
import { useLoad } from '../api/use-load';
import { count, figure } from '../wording/figures';
import { Warnings } from '../networks/warnings';
import { Stat, Stats } from '../ui/facts';
import { Choice } from '../ui/fields';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { ProfileChart } from './profile-chart';
import { ColumnsTable, SizesTable } from './profile-tables';

export const AUTOMATIC: Required<ProfileSettings> = { profileColumns: {}, profileScale: 'checked' };

const CLOCKS = {
  utc: 'In UTC',
  local: 'On the file’s own clock',
  undated: 'The file has no dates',
};
const SCALES: Record<ProfileScale, string> = {
  checked: 'MW, checked against the network',
  peak: 'A shape: scale each peak to the network',
  'as-given': 'MW, whatever their size',
};

interface ProfileViewProps {
  profileId: string;
  /** Empty when there is no network to lay it on. */
  networkId: string;
  settings: Required<ProfileSettings>;
  onChange: (settings: Required<ProfileSettings>) => void;
}

/** What was read from a profile and where it lands, with the settings that change that. */
export function ProfileView({ profileId, networkId, settings, onChange }: ProfileViewProps) {
  const query = useLoad(
    ['profile-inspection', profileId, networkId, settings],
    (client) =>
      client.profiles.inspect(profileId, { networkId: networkId || undefined, ...settings }),
    { staleTime: Infinity, placeholderData: keepPreviousData },
  );
  return (
    <Loaded query={query}>
      {(inspection) => (
        <>
          <Span inspection={inspection} />
          {inspection.refusal && (
            <Note tone="bad" title="A study would be refused">
              {inspection.refusal}. Pick the places or the scale below.
            </Note>
          )}
          <Warnings items={inspection.warnings} />
          <Panel
            title="Load over time"
            hint="In MW. Each point is the highest reading that it covers."
          >
            <ProfileChart chart={inspection.chart} />
          </Panel>
          <Panel title="Columns" hint="Columns with one place add up." isFlush>
            <ColumnsTable
              inspection={inspection}
              picked={settings.profileColumns}
              onPick={
                networkId
                  ? (profileColumns) => onChange({ ...settings, profileColumns })
                  : undefined
              }
            />
          </Panel>
          {inspection.total && (
            <Panel
              title="Size"
              hint="Each peak beside the network file’s load there."
              isFlush
              actions={
                <Choice
                  size="xs"
                  aria-label="The figures are"
                  options={SCALES}
                  value={settings.profileScale}
                  onChange={(profileScale) => onChange({ ...settings, profileScale })}
                />
              }
            >
              <SizesTable report={inspection} />
            </Panel>
          )}
        </>
      )}
    </Loaded>
  );
}

function Span({ inspection }: { inspection: ProfileInspection }) {
  const { from, until, clock, stepMinutes, intervals, hours, missingHours, gaps } = inspection;
  return (
    <Stats>
      <Stat label="From" hint={CLOCKS[clock]}>
        {from}
      </Stat>
      <Stat label="Until" hint={`${figure(hours)} hours of readings`}>
        {until}
      </Stat>
      <Stat label="Step" hint={count(intervals, 'interval')}>
        {count(stepMinutes, 'minute')}
      </Stat>
      <Stat label="Gaps" hint={gaps[0] && `The first from ${gaps[0].from}`}>
        {gaps.length > 0 ? count(missingHours, 'hour') : 'None'}
      </Stat>
    </Stats>
  );
}
