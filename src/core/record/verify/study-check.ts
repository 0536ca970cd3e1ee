import type { Product, StudyOrigin } from '@headroom/client-sdk';
import { parseStudySpec, runStudy } from '../../capacity';
import { invalid, Refusal } from '../../common/refusal';
import type { InputFile } from '../../files/input-file';
import { readProfile } from '../../files/tables';
import { readNetwork } from '../../grid/readers';
import type { FilePart } from '../export-format';
import { sha256Hex } from '../../common/hashing';
import { counted, type Findings } from './findings';

/** MW are rounded down to 0.001, so the last bit of a solver's answer can move them one step. */
const MW_TOLERANCE = 0.0011;
const OUTLOOK_TOLERANCE = 1e-3;

/** Runs the study again from the export's own files, and compares it with what was sold. */
export class StudyCheck {
  private readonly files = new Map<FilePart['role'], { name: string; parts: Buffer[] }>();
  private specJson: string | null = null;
  private finding: Findings = {};

  onFilePart({ role, name, base64 }: FilePart): void {
    const file = this.files.get(role) ?? { name, parts: [] };
    if (file.name !== name) throw invalid(`The export holds more than one ${role}`);
    file.parts.push(Buffer.from(base64, 'base64'));
    this.files.set(role, file);
  }

  onSpec(specJson: string): void {
    this.specJson = specJson;
  }

  async onCreated(origin: StudyOrigin | null, sold: Product[]): Promise<void> {
    const network = this.take('network', origin?.networkSha256);
    const profile = this.take('profile', origin?.profileSha256);
    assertCommitted('study spec', this.specJson, origin?.specSha256);
    if (!network || !this.specJson) {
      const doubt = 'Whether the network can carry the products: they were listed without a study.';
      this.finding = { notChecked: [doubt] };
      return;
    }
    assertSameProducts(sold, await studiedProducts(network, profile, this.specJson));
    const inputs = `${network.name} (SHA-256 ${origin?.networkSha256})`;
    const finding = `The study, run again on ${inputs}, gives the ${counted(sold.length, 'product')} on sale.`;
    this.finding = { checked: [finding] };
  }

  findings(): Findings {
    return this.finding;
  }

  private take(role: FilePart['role'], sha256?: string | null): InputFile | null {
    const file = this.files.get(role);
    this.files.delete(role);
    const whole = file ? { name: file.name, bytes: Buffer.concat(file.parts) } : null;
    assertCommitted(role, whole?.bytes ?? null, sha256);
    return whole;
  }
}

function assertCommitted(
  what: string,
  content: Uint8Array | string | null,
  sha256?: string | null,
) {
  if (content === null && sha256) throw invalid(`The export lacks the auction's ${what}`);
  if (content !== null && sha256Hex(content) !== sha256) {
    throw invalid(`The export's ${what} is not the one that the auction was created from`);
  }
}

async function studiedProducts(network: InputFile, profile: InputFile | null, specJson: string) {
  try {
    const result = await runStudy({
      network: readNetwork(network),
      spec: parseStudySpec(JSON.parse(specJson)),
      profile: profile ? await readProfile(profile) : undefined,
    });
    return result.products;
  } catch (error) {
    throw error instanceof Refusal
      ? invalid(`The study cannot be run again: ${error.message}`)
      : error;
  }
}

function assertSameProducts(sold: Product[], studied: Product[]): void {
  for (const [place, product] of sold.slice(0, studied.length).entries()) {
    const expected = studied[place];
    const isSameCapacity =
      product.bus === expected.bus &&
      product.kind === expected.kind &&
      product.risk === expected.risk &&
      Math.abs(product.mw - expected.mw) <= MW_TOLERANCE;
    if (!isSameCapacity) {
      throw invalid(
        `Product ${product.number} was sold as ${describe(product)}, but the study gives ${describe(expected)}`,
      );
    }
    if (!isSameOutlook(product, expected)) {
      throw invalid(
        `Product ${product.number} was sold with other interruptions than the study gives`,
      );
    }
  }
  if (sold.length !== studied.length) {
    throw invalid(
      `The auction has ${counted(sold.length, 'product')}, but the study gives ${studied.length}`,
    );
  }
}

function isSameOutlook(sold: Product, studied: Product): boolean {
  const stated: Record<string, number> = { ...sold.interruption };
  return Object.entries<number>({ ...studied.interruption }).every(
    ([name, figure]) => Math.abs(stated[name] - figure) <= OUTLOOK_TOLERANCE * Math.max(1, figure),
  );
}

function describe({ mw, kind, bus, risk }: Product): string {
  return `${mw} MW ${kind} at bus ${bus}${kind === 'flexible' ? ` with risk ${risk}` : ''}`;
}
