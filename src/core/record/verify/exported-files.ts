import type { StudyOrigin } from '@headroom/client-sdk';
import type { StudyFiles } from '../../capacity/inputs/study-files';
import { sha256Hex } from '../../common/hashing';
import { invalid } from '../../common/refusal';
import type { InputFile } from '../../files/input-file';
import type { FilePart } from '../export-format';

type Place = Pick<FilePart, 'role' | 'case'>;

/** Joins the pieces of an export's files, and holds each file to the hash in the record. */
export class ExportedFiles {
  private readonly pieces = new Map<string, { name: string; parts: Buffer[] }>();
  private readonly byHash = new Map<string, InputFile>();

  add({ name, base64, ...place }: FilePart): void {
    const what = describe(place);
    const file = this.pieces.get(what) ?? { name, parts: [] };
    if (file.name !== name) throw invalid(`The export holds more than one ${what}`);
    file.parts.push(Buffer.from(base64, 'base64'));
    this.pieces.set(what, file);
  }

  /** `files` is null for an auction that was made without a study. */
  takeAll(origin: StudyOrigin | null): { files: StudyFiles | null; plansFile: InputFile | null } {
    const network = this.take({ role: 'network' }, origin?.networkSha256);
    const profile = this.take({ role: 'profile' }, origin?.profileSha256) ?? null;
    const cases = origin?.cases?.map(({ networkSha256, profileSha256 }, place) => ({
      network: this.take({ role: 'network', case: place + 1 }, networkSha256),
      profile: this.take({ role: 'profile', case: place + 1 }, profileSha256),
    }));
    const plansFile = this.take({ role: 'plans' }, origin?.plansSha256) ?? null;
    for (const what of this.pieces.keys()) throw notTheOne(what);
    this.byHash.clear();
    return { files: network ? { network, profile, cases } : null, plansFile };
  }

  /** A file that several cases use is exported once, for the first of them. */
  private take(place: Place, expectedHash?: string | null): InputFile | undefined {
    const key = `${place.role} ${expectedHash}`;
    if (this.byHash.has(key)) return this.byHash.get(key);
    const what = describe(place);
    const file = this.pieces.get(what);
    this.pieces.delete(what);
    const whole = file && { name: file.name, bytes: Buffer.concat(file.parts) };
    assertCommitted(what, whole?.bytes ?? null, expectedHash);
    if (whole) this.byHash.set(key, whole);
    return whole;
  }
}

export function assertCommitted(
  what: string,
  content: Uint8Array | string | null,
  expectedHash?: string | null,
) {
  if (content === null && expectedHash) throw invalid(`The export lacks the auction's ${what}`);
  if (content !== null && sha256Hex(content) !== expectedHash) throw notTheOne(what);
}

function notTheOne(what: string) {
  return invalid(`The export's ${what} is not the one that the auction was created from`);
}

function describe({ role, case: number }: Place): string {
  return number === undefined ? role : `${role} of case ${number}`;
}
