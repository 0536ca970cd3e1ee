import type { CapacityMap } from '@headroom/client-sdk';
import { mapCsv, parseMapSpec } from '../core/capacity';
import { mapCapacity, mapSvg, parseSecureBase } from '../core/capacity/map';
import { describeMapLimit } from '../core/capacity/report/wording';
import { inFile } from '../core/files/input-file';
import { readJson } from '../core/files/json';
import { readInputFile, saveOutputFile } from './input-files';
import { modelInputs } from './model-inputs';
import type { ModelFlags } from './model-options';
import { withProgressLine } from './progress-line';
import { bulleted, busName, mw, notStudiedTable, shortTable } from './report-parts';
import { inform, print, printJson } from './terminal';

export interface MapFlags extends ModelFlags {
  maxMw?: number;
  base?: string;
  csv?: string;
  svg?: string;
}

export async function map(networkPath: string | undefined, flags: MapFlags): Promise<void> {
  const secure = flags.base ? await readSecureStudy(flags.base) : undefined;
  const stated = flags.spec
    ? parseMapSpec(readJson(await readInputFile(flags.spec)))
    : (secure?.spec ?? parseMapSpec({}));
  const inputs = await modelInputs(networkPath, stated, flags, parseMapSpec);
  const result = await withProgressLine((onProgress) =>
    mapCapacity({ ...inputs, maxMw: flags.maxMw, base: secure?.base }, { onProgress }),
  );
  if (flags.csv) await saveOutputFile(flags.csv, mapCsv(result));
  if (flags.svg)
    await saveOutputFile(flags.svg, mapSvg(result, inputs.cases?.[0].network ?? inputs.network));
  for (const warning of result.warnings) inform(`warning: ${warning}`);
  if (flags.json) printJson(result);
  else print(...mapReport(result));
}

async function readSecureStudy(path: string) {
  const result = readJson(await readInputFile(path));
  try {
    return parseSecureBase(result);
  } catch (error) {
    throw inFile(path, error);
  }
}

function mapReport({ buses, notStudied, assumptions }: CapacityMap): string[] {
  const rows = buses
    .toSorted((one, other) => other.firmMw - one.firmMw)
    .map((it) => [busName(it), it.baseKv, mw(it.firmMw), describeMapLimit(it)]);
  const openCount = buses.filter(({ firmMw }) => firmMw > 0).length;
  return [
    `Firm capacity of each bus alone, the greatest first\n${shortTable(['Bus', 'kV', 'Firm MW', 'Limit'], rows, '--csv')}`,
    `${openCount} of ${buses.length} buses can take some firm load.`,
    notStudiedTable(notStudied),
    bulleted('Assumptions', assumptions),
  ];
}
