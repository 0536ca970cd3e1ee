import type { BusMw, StudyResult, StudySpec } from '@headroom/client-sdk';
import {
  parseStudySpec,
  planCsv,
  plansOf,
  productsCsv,
  runStudy,
  sitesCsv,
  type StudyInputs,
} from '../core/capacity';
import { isObject } from '../core/common/json-shape';
import { invalid } from '../core/common/refusal';
import { readJson } from '../core/files/json';
import { loadHighs } from '../core/solver/highs';
import { readInputFile, saveOutputFile } from './input-files';
import { modelInputs, tables } from './model-inputs';
import type { ModelFlags } from './model-options';
import { withProgressLine } from './progress-line';
import { studyReport } from './study-report';
import { inform, print, printJson } from './terminal';

export interface StudyFlags
  extends
    ModelFlags,
    Partial<Pick<StudySpec, 'risk' | 'riskScope' | 'objective' | 'counterflow' | 'lotMw'>> {
  requests?: string;
  request?: BusMw[];
  sitesCsv?: string;
  productsCsv?: string;
  planCsv?: string;
  envelope?: string;
}

export async function study(networkPath: string | undefined, flags: StudyFlags): Promise<void> {
  const stated = await statedSpec(flags);
  // HiGHS compiles on another core while the network is read and solved.
  void loadHighs();
  const inputs = await modelInputs(networkPath, stated, flags, parseStudySpec);
  if (flags.planCsv && inputs.spec.dispatch !== 'secure') {
    throw invalid('--plan-csv needs --dispatch secure: no other dispatch makes a plan');
  }
  const result = await withProgressLine((onProgress) => runStudy(inputs, { onProgress }));
  if (flags.envelope) await saveEnvelope(flags.envelope, inputs, result);
  if (flags.sitesCsv) await saveOutputFile(flags.sitesCsv, sitesCsv(result));
  if (flags.productsCsv) await saveOutputFile(flags.productsCsv, productsCsv(result));
  if (flags.planCsv) await saveOutputFile(flags.planCsv, planCsv(result));
  for (const warning of result.warnings) inform(`warning: ${warning}`);
  if (flags.json) printJson(result);
  else print(...studyReport(result));
}

async function saveEnvelope(path: string, inputs: StudyInputs, result: StudyResult): Promise<void> {
  const { envelopeOf } = await import('../core/capacity/envelope/envelope.js');
  const plans = plansOf(result).map(({ plan }) => plan);
  const envelope = await withProgressLine((onProgress) =>
    envelopeOf(inputs, { plans, onProgress }),
  );
  await saveOutputFile(path, `${JSON.stringify(envelope)}\n`);
  inform(`The envelope has ${envelope.offers.length} offers and ${envelope.limits.length} limits.`);
}

async function statedSpec(flags: StudyFlags): Promise<StudySpec> {
  const stated = flags.spec ? readJson(await readInputFile(flags.spec)) : {};
  const tabled = flags.requests
    ? await (await tables()).readRequests(await readInputFile(flags.requests))
    : [];
  const requests = [...tabled, ...(flags.request ?? [])];
  return parseStudySpec(requests.length > 0 && isObject(stated) ? { ...stated, requests } : stated);
}
