import type { BusMw, StudyProgress, StudySpec, Uncertainty } from '@headroom/client-sdk';
import { writeFile } from 'node:fs/promises';
import { parseStudySpec, productsCsv, runStudy, sitesCsv } from '../core/capacity';
import { isObject } from '../core/common/json-shape';
import { invalid } from '../core/common/refusal';
import { readJson } from '../core/files/json';
import { readNetwork } from '../core/grid/readers';
import { loadHighs } from '../core/solver/highs';
import { readInputFile } from './input-files';
import { studyReport } from './study-report';
import { inform, print, printJson } from './terminal';

/** Where the terminal can't redraw a line, progress waits this long, so that a quick study logs none. */
const LOG_INTERVAL_MS = 2_000;

type Settings = Omit<StudySpec, 'requests' | 'uncertainty' | 'withdrawalLimits'>;

export interface StudyFlags extends Partial<Settings>, Partial<Uncertainty> {
  spec?: string;
  requests?: string;
  request?: BusMw[];
  profile?: string;
  withdrawalLimits?: string;
  json?: boolean;
  sitesCsv?: string;
  productsCsv?: string;
}

/** Reading spreadsheets takes libraries that a plain study need not load. */
const tables = () => import('../core/files/tables/index.js');

export async function study(networkPath: string, flags: StudyFlags): Promise<void> {
  const spec = await specFrom(flags);
  // HiGHS compiles on another core while the network is read and solved.
  void loadHighs();
  const network = readNetwork(await readInputFile(networkPath));
  const profile = flags.profile
    ? await (await tables()).readProfile(await readInputFile(flags.profile))
    : undefined;
  const progress = progressLine();
  const result = await runStudy({ network, spec, profile }, { onProgress: progress.show }).finally(
    progress.clear,
  );
  if (flags.sitesCsv) await save(flags.sitesCsv, sitesCsv(result));
  if (flags.productsCsv) await save(flags.productsCsv, productsCsv(result));
  for (const warning of result.warnings) inform(`warning: ${warning}`);
  if (flags.json) printJson(result);
  else print(...studyReport(result));
}

async function specFrom(flags: StudyFlags): Promise<StudySpec> {
  const stated = flags.spec ? readJson(await readInputFile(flags.spec)) : {};
  const tabled = flags.requests
    ? await (await tables()).readRequests(await readInputFile(flags.requests))
    : [];
  const requests = [...tabled, ...(flags.request ?? [])];
  const base = parseStudySpec(
    requests.length > 0 && isObject(stated) ? { ...stated, requests } : stated,
  );
  const withdrawalLimits = flags.withdrawalLimits
    ? await (await tables()).readWithdrawalLimits(await readInputFile(flags.withdrawalLimits))
    : base.withdrawalLimits;
  return parseStudySpec({
    ...overridden(base, flags),
    requests: base.requests,
    uncertainty: overridden(base.uncertainty, flags),
    withdrawalLimits,
  });
}

/** Each setting's flag has the setting's name. */
function overridden(settings: object, flags: object): object {
  const given = Object.entries(flags).filter(([name]) => name in settings);
  return { ...settings, ...Object.fromEntries(given) };
}

function progressLine() {
  const { stderr } = process;
  let loggedAtMs = performance.now();
  const clear = () => {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  };
  const show = ({ stage, fraction }: StudyProgress) => {
    const line = `${Math.round(100 * fraction)}% ${stage}`;
    clear();
    if (stderr.isTTY) {
      stderr.write(line);
    } else if (performance.now() - loggedAtMs >= LOG_INTERVAL_MS) {
      loggedAtMs = performance.now();
      inform(line);
    }
  };
  return { show, clear };
}

async function save(path: string, text: string): Promise<void> {
  try {
    await writeFile(path, text);
  } catch (error) {
    throw invalid(`${path}: cannot be written (${(error as NodeJS.ErrnoException).code})`);
  }
}
