import type { MapSpec } from '@headroom/client-sdk';
import { dirname, resolve } from 'node:path';
import type { StudyInputs } from '../core/capacity';
import { invalid } from '../core/common/refusal';
import { readNetwork } from '../core/grid/readers';
import { readInputFile, readProfileFile } from './input-files';
import type { ModelFlags } from './model-options';
import { profileSettingsFrom } from './profile-options';
import { inform } from './terminal';

/** Reading spreadsheets takes libraries that a plain study need not load. */
export const tables = () => import('../core/files/tables/index.js');

/** Reads every file that the flags and the spec's cases name, and lays the flags over the spec. */
export async function modelInputs<Spec extends MapSpec>(
  networkPath: string | undefined,
  stated: Spec,
  flags: ModelFlags,
  parse: (raw: unknown) => Spec,
): Promise<Omit<StudyInputs, 'spec'> & { spec: Spec }> {
  const spec = parse(await withFlags(stated, flags));
  const networkAt = readingOnce(async (path) => readNetwork(await readInputFile(path)));
  const profileAt = readingOnce(readProfileFile);
  const beside = (path?: string) => path && resolve(dirname(flags.spec ?? '.'), path);
  const own = await networkAt(networkPath);
  const profile = await profileAt(flags.profile);
  if (!spec.cases) {
    if (!own) throw invalid('Name a network file, or give the spec "cases" that each name one');
    const files = { network: own, profile };
    return { ...files, spec: parse(await withListsOf(flags, spec, files)) };
  }

  const cases = [];
  for (const [place, each] of spec.cases.entries()) {
    if (each.networkId || each.profileId) {
      throw invalid(
        `spec.cases[${place}]: ids are for the server. Give "network" and "profile" as paths`,
      );
    }
    const network = (await networkAt(beside(each.network))) ?? own;
    if (!network)
      throw invalid(`spec.cases[${place}] has no "network", and the command names none`);
    cases.push({ network, profile: await profileAt(beside(each.profile)) });
  }
  const files = { network: own ?? cases[0].network, profile, cases };
  return { ...files, spec: parse(await withListsOf(flags, spec, files)) };
}

async function withFlags(spec: MapSpec, flags: ModelFlags): Promise<object> {
  const { contingencies, minKv, normalRating, emergencyRating, withdrawalLimits, commitments } =
    flags;
  const changes = {
    uncertainty: overridden(spec.uncertainty, flags),
    contingencies: pathOf(contingencies) ? 'none' : (contingencies ?? spec.contingencies),
    monitor: minKv === undefined ? spec.monitor : { ...spec.monitor, minKv },
    ratings:
      normalRating || emergencyRating
        ? {
            normal: normalRating ?? spec.ratings?.normal,
            emergency: emergencyRating ?? spec.ratings?.emergency,
          }
        : spec.ratings,
    withdrawalLimits: withdrawalLimits
      ? await (await tables()).readWithdrawalLimits(await readInputFile(withdrawalLimits))
      : spec.withdrawalLimits,
    // Dropping the spec's own would sell their capacity again.
    commitments: commitments
      ? [
          ...(spec.commitments ?? []),
          ...(await (await tables()).readCommitments(await readInputFile(commitments))),
        ]
      : spec.commitments,
  };
  return {
    ...overridden(spec, flags),
    ...profileSettingsFrom(spec, flags),
    ...changes,
    ...('requests' in spec && { requests: spec.requests }),
  };
}

/** Each setting's flag has the setting's name. */
function overridden(settings: object, flags: object): object {
  const given = Object.entries(flags).filter(([name]) => name in settings);
  return { ...settings, ...Object.fromEntries(given) };
}

function pathOf(contingencies: ModelFlags['contingencies']): string | undefined {
  return typeof contingencies === 'object' && 'path' in contingencies
    ? contingencies.path
    : undefined;
}

/** The spec with the .con and .mon files that the flags name written into it. */
async function withListsOf(
  flags: ModelFlags,
  spec: MapSpec,
  files: Omit<StudyInputs, 'spec'>,
): Promise<MapSpec> {
  const eventsPath = pathOf(flags.contingencies);
  if (!eventsPath && !flags.monitor) return spec;
  const { withLists } = await import('../core/capacity/inputs/operator-lists.js');
  const lists = {
    ...(eventsPath && { contingencies: await readInputFile(eventsPath) }),
    ...(flags.monitor && { monitor: await readInputFile(flags.monitor) }),
  };
  const listed = withLists(spec, files, lists, flags.minKv);
  for (const warning of listed.warnings) inform(`warning: ${warning}`);
  return listed.spec;
}

/** Several cases often name one file. */
function readingOnce<Value>(read: (path: string) => Promise<Value>) {
  const known = new Map<string, Value>();
  return async (path: string | undefined) => {
    if (!path) return undefined;
    if (!known.has(path)) known.set(path, await read(path));
    return known.get(path);
  };
}
