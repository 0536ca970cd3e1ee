import type {
  AccessEntry,
  AnyAnswer,
  AnyMarketEvent,
  AnyRecordEntry,
  EquilibriumEntry,
  RefusalEntry,
  SubmissionEntry,
} from '@headroom/client-sdk';
import { isObject, object, oneOf, orNull, shape, text, type Shape } from '../../common/json-shape';
import type { EventOf } from '../../market';
import { anyObject, count, time } from '../shapes';

const SUBMISSION = object<SubmissionEntry<AnyAnswer>>({
  type: oneOf('submission-accepted'),
  round: count,
  bidder: count,
  submissionId: text,
  ordinal: count,
  receivedAt: time,
  answer: anyObject(),
  salt: text,
  source: shape('a bidder, a proxy, or an operator with a reason', isSource),
});

const REFUSAL = object<RefusalEntry>({
  type: oneOf('submission-refused'),
  round: count,
  bidder: count,
  receivedAt: time,
  error: anyObject(),
  excerpt: text,
});

/** With no commitment it would need no opening, and its proxy's bids would go unchecked. */
const VALUATION = object<EventOf<'valuation-lodged'>>({
  type: oneOf('valuation-lodged'),
  at: time,
  bidder: count,
  commitment: text,
});

const EQUILIBRIUM = object<EquilibriumEntry>({
  type: oneOf('equilibrium-checked'),
  at: time,
  round: count,
  commitment: text,
});

const ACCESS = object<AccessEntry>({
  type: oneOf('access-changed'),
  at: time,
  by: orNull(text),
  reason: orNull(text),
  change: oneOf('issued', 'reissued', 'revoked'),
  role: oneOf('operator', 'bidder', 'auditor'),
  name: text,
  bidder: orNull(count),
});

const SHAPES = new Map<AnyRecordEntry['type'], Shape<unknown>>([
  ['submission-accepted', SUBMISSION],
  ['submission-refused', REFUSAL],
  ['valuation-lodged', VALUATION],
  ['equilibrium-checked', EQUILIBRIUM],
  ['access-changed', ACCESS],
]);

/** Of any other entry only the time is looked at here: the replay compares all the rest. */
export function assertWellFormed(entry: AnyRecordEntry): void {
  const known = SHAPES.get(entry.type);
  if (known) known.read(entry, entry.type);
  else time.read((entry as AnyMarketEvent).at, 'entry.at');
}

function isSource(source: unknown): boolean {
  if (!isObject(source)) return false;
  const { kind, by, reason } = source;
  return kind === 'operator'
    ? text.fits(by) && text.fits(reason)
    : kind === 'bidder' || kind === 'proxy';
}
