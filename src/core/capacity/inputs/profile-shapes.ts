import type { ProfileSettings } from '@headroom/client-sdk';
import { isObject, object, oneOf, orDefault, shape } from '../../common/json-shape';
import { invalid } from '../../common/refusal';
import { quoted } from '../../files/plain-text';

const MAX_COLUMNS_NAMED = 100_000;
const NAME = /^[^\p{Cc}\p{Cs}]{1,200}$/u;
const PLACE = /^\s*(?:(area|zone|bus)\s*(\d{1,9})|(total|none))\s*$/i;

/** A place as reports write it, such as `area 1`, or null if the text names none. */
export function placeNamed(text: string): string | null {
  const [, kind, number, word] = PLACE.exec(text) ?? [];
  return kind ? `${kind.toLowerCase()} ${Number(number)}` : (word?.toLowerCase() ?? null);
}

const columnPlaces = shape<Record<string, string>>('an object', isObject, (raw, path) => {
  const entries = Object.entries(raw as object);
  if (entries.length > MAX_COLUMNS_NAMED) {
    throw invalid(`${path} may hold at most ${MAX_COLUMNS_NAMED} entries`);
  }
  for (const [name, place] of entries) {
    if (!NAME.test(name)) throw invalid(`${path}: a name must be one line of 1 to 200 characters`);
    if (typeof place === 'string' && placeNamed(place)) continue;
    throw invalid(
      `${path}: the place of ${quoted(name)} must be like "area 1", "zone 3" or "bus 118", or be "total" or "none"`,
    );
  }
  return Object.fromEntries(entries);
});

export const profileSettings = {
  profileColumns: orDefault(columnPlaces, undefined),
  profileScale: orDefault(oneOf('checked', 'peak', 'as-given'), 'checked'),
};

/** For an inspection, which needs no other part of a spec. */
export function parseProfileSettings({
  profileColumns,
  profileScale,
}: { [Key in keyof ProfileSettings]?: unknown }): ProfileSettings {
  return object<ProfileSettings>(profileSettings).read({ profileColumns, profileScale }, 'spec');
}
