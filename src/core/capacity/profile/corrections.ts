import type { ProfileSettings } from '@headroom/client-sdk';
import type { InputFile } from '../../files/input-file';
import type { LoadProfile } from '../../files/tables/load-profile';
import { buildGrid } from '../../grid/grid';
import { readNetwork } from '../../grid/readers';
import { fitProfile } from './fit-profile';
import { placesOf } from './places';

interface StoredInputs {
  network: InputFile;
  profile: InputFile | null;
  spec: ProfileSettings;
}

/** The headings that release 0.1 took a row's time from, and read as they are read today. */
const FIRST_TIME_HEADING =
  /\b(?:timestamp|datetime|date)\b|^(?:time|time stamp|year|month|day|period|hour|hour ending|hour beginning|he|hr|hour of day|hr end)$/;

const reasons = {
  times:
    'Release 0.1 took every row of a load profile for one hour, passed over some columns of time, and broke an interruption where the clocks change.',
  columns: "Release 0.1 left out a load profile's columns that are headed by a zone or a name.",
  areas: "Release 0.1 laid a load profile on each bus's area, and not on each load's own.",
};

export const PROFILE_CORRECTIONS = [
  correction(reasons.times, (profile) => {
    const { stepMinutes, startMinutes, elapsedSteps } = profile.timeline;
    const hasClockChange = startMinutes.some(
      (start, i) => start - startMinutes[0] !== 60 * elapsedSteps[i],
    );
    const hasNewHeading = profile.timeHeadings.some((key) => !FIRST_TIME_HEADING.test(key));
    return profile.layout === 'daily' || stepMinutes !== 60 || hasClockChange || hasNewHeading;
  }),
  correction(reasons.columns, (profile, inputs) => {
    const network = readNetwork(inputs.network);
    const { placement, faults } = fitProfile(
      profile,
      placesOf(network, buildGrid(network)),
      inputs.spec,
    );
    return [...placement].some(([{ numbered }, { place }]) =>
      numbered ? numbered.kind === 'zone' && (place !== null || faults.length > 0) : place !== null,
    );
  }),
  correction(reasons.areas, (_, inputs) =>
    readNetwork(inputs.network).buses.some((bus) =>
      bus.loads?.some(({ area }) => area !== bus.area),
    ),
  ),
];

/** A profile that release 0.1 would have refused excuses nothing. */
function correction(
  reason: string,
  touches: (profile: LoadProfile, inputs: StoredInputs) => boolean,
) {
  return {
    version: 2,
    reason,
    async touches(inputs: StoredInputs) {
      if (!inputs.profile) return false;
      // Every study loads this file, and most have no use for the readers of tables.
      const { readProfile } = await import('../../files/tables/index.js');
      const profile = await readProfile(inputs.profile);
      const hasNumbered = profile.columns.some(
        ({ numbered }) => numbered && numbered.kind !== 'zone',
      );
      const wasRead = profile.layout === 'daily' || (profile.layout === 'wide' && hasNumbered);
      return wasRead && touches(profile, inputs);
    },
  };
}
