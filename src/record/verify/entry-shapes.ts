import type {
  AccessEntry,
  EquilibriumEntry,
  MarketEvent,
  RecordEntry,
  RefusalEntry,
  SubmissionEntry,
} from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { isCount, isObject, isText, isTime, oneOf, orNull, shaped, type Shape } from '../shapes';

const SUBMISSION: Shape<SubmissionEntry> = {
  type: isText,
  round: isCount,
  bidder: isCount,
  submissionId: isText,
  ordinal: isCount,
  receivedAt: isTime,
  answer: isObject,
  salt: isText,
  source: (source) => isObject(source) && isSource(source),
};

const REFUSAL: Shape<RefusalEntry> = {
  type: isText,
  round: isCount,
  bidder: isCount,
  receivedAt: isTime,
  error: isObject,
  excerpt: isText,
};

const EQUILIBRIUM: Shape<EquilibriumEntry> = {
  type: isText,
  at: isTime,
  round: isCount,
  commitment: isText,
};

const ACCESS: Shape<AccessEntry> = {
  type: isText,
  at: isTime,
  by: orNull(isText),
  reason: orNull(isText),
  change: oneOf('issued', 'reissued', 'revoked'),
  role: oneOf('operator', 'bidder', 'auditor'),
  name: isText,
  bidder: orNull(isCount),
};

const SHAPES = new Map<RecordEntry['type'], Shape<unknown>>([
  ['submission-accepted', SUBMISSION],
  ['submission-refused', REFUSAL],
  ['equilibrium-checked', EQUILIBRIUM],
  ['access-changed', ACCESS],
]);

/** Of a market event only the time is looked at here: the replay compares all the rest. */
export function assertWellFormed(entry: RecordEntry): void {
  const shape = SHAPES.get(entry.type);
  if (shape) shaped(entry, shape, `The ${entry.type} entry`);
  else if (!isTime((entry as MarketEvent).at)) throw invalid('The entry has no valid time');
}

function isSource({ kind, by, reason }: Record<string, unknown>): boolean {
  return kind === 'operator' ? isText(by) && isText(reason) : kind === 'bidder' || kind === 'proxy';
}
