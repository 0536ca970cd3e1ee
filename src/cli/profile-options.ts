import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ProfileSettings } from '@headroom/client-sdk';

export interface ProfileFlags extends Pick<ProfileSettings, 'profileScale'> {
  profile?: string;
  profileColumn?: Record<string, string>;
}

/** The flags that lay a load profile onto a network. */
export function addProfileOptions(command: Command): Command {
  return command
    .option(
      '--profile-column <name=place>',
      'where a column lands, such as "COAST=area 1"; may be repeated',
      addColumn,
    )
    .addOption(
      new Option(
        '--profile-scale <scale>',
        "how the profile's size is taken (default: checked)",
      ).choices(['checked', 'peak', 'as-given']),
    );
}

/** The spec's settings, with the flags laid over them. */
export function profileSettingsFrom(spec: ProfileSettings, flags: ProfileFlags): ProfileSettings {
  return {
    profileScale: flags.profileScale ?? spec.profileScale,
    profileColumns: flags.profileColumn
      ? { ...spec.profileColumns, ...flags.profileColumn }
      : spec.profileColumns,
  };
}

function addColumn(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, place] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (!name)
    throw new InvalidArgumentError('It must be a name and a place, such as "COAST=area 1".');
  return { ...earlier, [name.trim()]: place.trim() };
}
