import { canonicalJson } from '@headroom/client-sdk';
import type {
  Checkpoint,
  PublicKey,
  AnyRecordEntry,
  Signed,
  StudyResult,
} from '@headroom/client-sdk';
import { plansOf } from '../capacity/secure/plan-csv';
import { sha256Hex } from '../common/hashing';

/** docs/record-format.md defines this format. Every version once written must stay readable. */
export const FORMAT_NAME = 'headroom-record';
export const FORMAT_VERSION = 1;

/** The `chain` that the first line follows. */
export const CHAIN_START = '0'.repeat(64);

export interface Header {
  format: typeof FORMAT_NAME;
  version: number;
  auctionId: string;
  exportedAt: string;
  /** The program that wrote the file, with its version. */
  exportedBy: string;
  /** The auction had ended or been cancelled, so every commitment comes with its opening. */
  isOver: boolean;
  /** The record reveals it only at its end, and a replay needs it from round 1. */
  tieSeed: string | null;
}

/** A piece of an input file. Pieces with one role and case join up, in order. */
export interface FilePart {
  role: 'network' | 'profile' | 'plans';
  /** The place, from 1, of the first dated case that uses it. Absent for the study's own file. */
  case?: number;
  name: string;
  base64: string;
}

/** What a commitment was made to. */
export interface Opening {
  salt: string;
  value: unknown;
}

/** What the last line signs. `linesHash` is the `chain` of the line before it. */
export interface EndBody {
  auctionId: string;
  size: number;
  rootHash: string;
  linesHash: string;
}

export type ExportLine =
  | { type: 'header'; data: Header }
  | { type: 'key'; data: PublicKey }
  | { type: 'file'; data: FilePart }
  | { type: 'study-spec'; data: unknown }
  | { type: 'entry'; data: AnyRecordEntry; opening?: Opening }
  | { type: 'checkpoint'; data: Checkpoint }
  | { type: 'end'; data: EndBody & Signed };

/** The text of a secure study's `plans` file, which its auctions commit to. Null for any other study. */
export function plansText(result: StudyResult): string | null {
  const plans = plansOf(result).map(({ plan }) => plan);
  return plans.length > 0 ? canonicalJson(plans) : null;
}

export function endText({ auctionId, size, rootHash, linesHash }: EndBody): string {
  return `headroom export 1\n${canonicalJson({ auctionId, size, rootHash, linesHash })}`;
}

/**
 * A line's canonical text, and the `chain` that ties it to every line before it. `dataJson` is
 * canonical already, so that an entry passes from the database to the file without being parsed.
 */
export function chainedLine(
  previousChain: string,
  type: ExportLine['type'],
  dataJson: string,
  opening?: Opening,
): { text: string; chain: string } {
  const openingMember = opening === undefined ? '' : `"opening":${canonicalJson(opening)},`;
  const members = `"data":${dataJson},${openingMember}"type":"${type}"}`;
  const chain = sha256Hex(`${previousChain}{${members}`);
  return { text: `{"chain":"${chain}",${members}`, chain };
}
