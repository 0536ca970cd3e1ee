import type { BranchFlow, IslandSummary, NetworkSummary } from '@headroom/client-sdk';
import { parseProfileSettings } from '../core/capacity/inputs/profile-shapes';
import { inspectProfile } from '../core/capacity/profile/inspection';
import { jsonObject } from '../core/common/json-shape';
import { readJson } from '../core/files/json';
import { inspectNetwork } from '../core/grid';
import type { Network } from '../core/grid/network';
import { readNetwork } from '../core/grid/readers';
import { readInputFile, readProfileFile } from './input-files';
import { profileSettingsFrom, type ProfileFlags } from './profile-options';
import { profileColumns, profileSizes } from './profile-report';
import { inform, print, printJson, table } from './terminal';

export interface InspectOptions extends ProfileFlags {
  spec?: string;
  json?: boolean;
}

const MAX_ISLANDS_SHOWN = 10;
const MODEL =
  "Flows are DC, at the file's own set-points: resistance is ignored, the limit is the first " +
  "rating, and each island's reference bus takes up its imbalance.";

export async function inspect(path: string, options: InspectOptions): Promise<void> {
  const file = await readInputFile(path);
  const network = readNetwork(file);
  const inspection = inspectNetwork(network);
  const profile = options.profile
    ? await inspectProfileFile(options.profile, network, options)
    : undefined;
  const refusals = profile?.refusal ? [`A study would be refused. ${profile.refusal}.`] : [];
  const profileNotes = [...refusals, ...(profile?.warnings ?? [])];
  if (options.json) {
    for (const warning of [...inspection.warnings, ...profileNotes]) inform(`warning: ${warning}`);
    printJson({ ...inspection, profile });
    return;
  }
  const { format, baseMva, loadMw, islands, mostLoaded, warnings } = inspection;
  print(
    `${file.name}: ${format}, ${baseMva} MVA base, ${megawatts(loadMw)} MW of load`,
    equipmentTable(network, inspection),
    islandsTable(islands),
    mostLoadedTable(mostLoaded),
    ['Assumptions', ...[MODEL, ...warnings].map((line) => `- ${line}`)].join('\n'),
    ...(profile ? [profileSizes(profile), profileColumns(profile)] : []),
    profileNotes.map((line) => `- ${line}`).join('\n'),
  );
}

async function inspectProfileFile(path: string, network: Network, options: InspectOptions) {
  const spec = options.spec ? jsonObject(readJson(await readInputFile(options.spec)), 'spec') : {};
  const settings = parseProfileSettings(profileSettingsFrom(parseProfileSettings(spec), options));
  return inspectProfile(await readProfileFile(path), network, settings);
}

function equipmentTable(network: Network, { counts }: NetworkSummary): string {
  const kinds = [
    ['Buses', 'buses'],
    ['Branches', 'branches'],
    ['Generators', 'generators'],
    ['DC and FACTS transfers', 'dcLines'],
  ] as const;
  return table(
    ['Equipment', 'Read', 'In service'],
    kinds.map(([label, kind]) => [label, network[kind].length, counts[kind]]),
  );
}

function islandsTable(islands: IslandSummary[]): string {
  const rows = islands
    .toSorted((a, b) => b.buses - a.buses)
    .slice(0, MAX_ISLANDS_SHOWN)
    .map(({ buses, referenceBus, loadMw, generationMw }) => [
      referenceBus ?? 'none (dead)',
      buses,
      megawatts(loadMw),
      megawatts(generationMw),
    ]);
  const heading =
    rows.length < islands.length
      ? `Islands: the ${rows.length} largest of ${islands.length}`
      : 'Islands';
  return `${heading}\n${table(['Reference bus', 'Buses', 'Load MW', 'Generation MW'], rows)}`;
}

function mostLoadedTable(flows: BranchFlow[]): string {
  if (flows.length === 0) return '';
  const rows = flows.map(({ number, from, to, mw, ratingMw }) => [
    number,
    from,
    to,
    megawatts(mw),
    ratingMw === null ? '-' : megawatts(ratingMw),
    ratingMw === null ? '-' : `${((100 * Math.abs(mw)) / ratingMw).toFixed(1)}%`,
  ]);
  const header = ['Branch', 'From', 'To', 'Flow MW', 'Rating MW', 'Loading'];
  return `Most loaded branches\n${table(header, rows)}`;
}

function megawatts(mw: number): string {
  return mw.toFixed(3).replace(/^-(?=0\.000$)/, '');
}
