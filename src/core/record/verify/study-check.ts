import type { DispatchPlan, Envelope, Product, StudyOrigin } from '@headroom/client-sdk';
import { runStudy } from '../../capacity';
import { envelopeOf } from '../../capacity/envelope/envelope';
import { MAX_CASES } from '../../capacity/inputs/criteria-shapes';
import { readStudyFiles } from '../../capacity/inputs/study-files';
import { correctionsSince, MODEL_VERSION, type StoredInputs } from '../../capacity/model-versions';
import { parsePlans, productsUnderPlans } from '../../capacity/secure/recorded-plan';
import {
  list,
  object,
  oneOf,
  orDefault,
  orNull,
  sha256,
  text,
  wholeNumber,
} from '../../common/json-shape';
import { invalid, Refusal } from '../../common/refusal';
import { readJson } from '../../files/json';
import type { FilePart } from '../export-format';
import { upcastSpec } from '../upcast';
import { assertCommitted, ExportedFiles } from './exported-files';
import { counted, type Findings } from './findings';
import { planFindings } from './plan-findings';
import { excessOverRequests, figuresSideBySide } from './product-comparison';
import { saleDifference } from './sale-comparison';

const CASE_FILES = object({ networkSha256: orNull(sha256), profileSha256: orNull(sha256) });
const ORIGIN = orNull(
  object<StudyOrigin>({
    studyId: text,
    networkSha256: sha256,
    profileSha256: orNull(sha256),
    cases: orDefault(list(CASE_FILES, MAX_CASES), undefined),
    specSha256: sha256,
    plansSha256: orDefault(sha256, undefined),
    modelVersion: wholeNumber(1, Number.MAX_SAFE_INTEGER),
    isSelection: orDefault(oneOf(true), undefined),
  }),
);

interface Rerun {
  origin: StudyOrigin;
  inputs: StoredInputs;
  plans: DispatchPlan[] | null;
  today: Awaited<ReturnType<typeof studyAgain>>;
}

/** Runs the study again from the export's own files, and compares it with what was sold. */
export class StudyCheck {
  private readonly files = new ExportedFiles();
  private specJson: string | null = null;
  private rerun: Rerun | null = null;
  private finding: Findings = {};

  onFilePart(part: FilePart): void {
    this.files.add(part);
  }

  onSpec(specJson: string): void {
    this.specJson = specJson;
  }

  async onCreated(origin: StudyOrigin | null, sold: Product[], envelope?: Envelope): Promise<void> {
    ORIGIN.read(origin, 'auction-created.study');
    const { files, plansFile } = this.files.takeAll(origin);
    assertCommitted('study spec', this.specJson, origin?.specSha256);
    if (!origin || !files || !this.specJson) {
      const doubt = envelope
        ? 'Whether the envelope is safe for the network: it was given without a study.'
        : 'Whether the network can carry the products: they were listed without a study.';
      this.finding = { notChecked: [doubt] };
      return;
    }
    const spec = upcastSpec(JSON.parse(this.specJson));
    if ((spec.dispatch === 'secure') !== (plansFile !== null)) {
      throw invalid(
        'An auction commits to plans if its study has a secure dispatch, and only then',
      );
    }
    const plans = plansFile && parsePlans(readJson(plansFile));
    const inputs = { ...files, spec };
    assertKnownModel(origin);
    this.rerun = { origin, inputs, plans, today: await studyAgain(inputs, plans, !!envelope) };
    this.finding = await compareWithStudy(this.rerun, sold, envelope);
  }

  /** A corrected sale is the operator's choice from the same study. */
  async onCorrected(sold: Product[], envelope?: Envelope): Promise<void> {
    if (!this.rerun) return;
    const origin = { ...this.rerun.origin, isSelection: true };
    this.finding = await compareWithStudy({ ...this.rerun, origin }, sold, envelope);
  }

  findings(): Findings {
    return this.finding;
  }
}

/**
 * Today's study of the stored inputs, or its reason for refusing them. Many plans are equally good,
 * so a secure study is not searched again: its recorded plans are checked.
 */
async function studyAgain(
  { spec, ...files }: StoredInputs,
  plans: DispatchPlan[] | null,
  sellsEnvelope: boolean,
): Promise<{ products: Product[]; envelope?: Envelope } | Refusal> {
  try {
    const inputs = { ...(await readStudyFiles(files)), spec };
    if (sellsEnvelope) {
      return { products: [], envelope: await envelopeOf(inputs, { plans: plans ?? undefined }) };
    }
    return plans ? { products: productsUnderPlans(inputs, plans) } : await runStudy(inputs);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function assertKnownModel({ modelVersion: version = 1 }: StudyOrigin): void {
  if (version > MODEL_VERSION) {
    throw invalid(
      `The study is of model version ${version}, and this Headroom knows versions up to ${MODEL_VERSION}: verify with a newer release`,
    );
  }
}

async function compareWithStudy(
  { origin, inputs, plans, today }: Rerun,
  sold: Product[],
  envelope?: Envelope,
): Promise<Findings> {
  const version = origin.modelVersion!;
  const difference =
    today instanceof Refusal
      ? `${plans ? 'The recorded plan does not hold' : 'The study cannot be run again'}: ${today.message}`
      : saleDifference({ products: sold, envelope }, today, origin);
  if (difference === null) {
    const network = inputs.spec.cases
      ? `the files of its ${counted(inputs.spec.cases.length, 'dated case')}`
      : `${inputs.network.name} (SHA-256 ${origin.networkSha256})`;
    const what = envelope ? 'envelope' : counted(sold.length, 'product');
    const onSale = origin.isSelection ? `${what} that the operator chose to put` : what;
    if (plans) return planFindings(plans, network, onSale);
    return { checked: [`The study, run again on ${network}, gives the ${onSale} on sale.`] };
  }
  const corrections = await correctionsSince(version, inputs);
  if (corrections.length === 0) throw invalid(difference);
  const excess = excessOverRequests(sold, inputs.spec.requests);
  if (excess) throw invalid(excess);
  const sentences = [
    `Whether the network can carry the products: the study is of model version ${version}, which has since been corrected.`,
    ...corrections.map(({ reason }) => reason),
    `${difference}.`,
  ];
  if (!envelope && 'products' in today)
    sentences.push(`Side by side: ${figuresSideBySide(sold, today.products)}.`);
  const message =
    'The products on sale are not those that the study gives today. It has been corrected since, so they are not checked: compare the figures.';
  return { notChecked: [sentences.join(' ')], notices: [{ code: 'study-corrected', message }] };
}
