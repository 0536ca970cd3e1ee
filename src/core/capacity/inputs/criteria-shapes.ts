import type {
  Commitment,
  DatedCase,
  ListedEvent,
  Monitor,
  MonitoredInterface,
  NotStudied,
  OutageInput,
  RatingChoice,
} from '@headroom/client-sdk';
import { calendarDate } from '../../common/calendar-date';
import {
  either,
  isObject,
  list,
  number,
  object,
  oneOf,
  orDefault,
  orNull,
  shape,
  wholeNumber,
  type Shape,
} from '../../common/json-shape';
import { MAX_COMMITMENTS, MAX_NAME_LENGTH, MAX_TEXT_LENGTH } from '../../common/limits';
import {
  MAX_EVENT_SIZE,
  MAX_INTERFACE_BRANCHES,
  MAX_INTERFACES,
  MAX_LIST_LENGTH,
} from '../../grid/list-limits';

export { MAX_EVENT_SIZE, MAX_LIST_LENGTH };
export const MAX_CASES = 100;
const MAX_MW = 1_000_000;
const MAX_KV = 10_000;

const positiveWhole = wholeNumber(1, Number.MAX_SAFE_INTEGER);
export const busNumber = wholeNumber(0, Number.MAX_SAFE_INTEGER);
export const mwFrom = (least: number) =>
  number(`from ${least} to ${MAX_MW}`, (value) => value >= least && value <= MAX_MW);
export const optional = <Value>(field: Shape<Value>) => orDefault(field, undefined);

/** PostgreSQL and canonical JSON can hold neither every control code nor half a character. */
const line = (maxLength: number) =>
  shape<string>(
    `one line of text, of 1 to ${maxLength} characters`,
    (raw) =>
      typeof raw === 'string' &&
      raw.trim() !== '' &&
      raw.length <= maxLength &&
      !/\p{Cc}|\p{Cs}/u.test(raw),
  );
export const name = line(MAX_NAME_LENGTH);

/** An object that is told from the other forms of its field by having one of these keys. */
function withAnyOf<Value>(keys: string[], form: Shape<Value>): Shape<Value> {
  const wanted = `an object with "${keys[0]}"`;
  return { ...form, wanted, fits: (raw) => isObject(raw) && keys.some((key) => key in raw) };
}

const branch = either(
  positiveWhole,
  object<Exclude<OutageInput, number>>({
    from: busNumber,
    to: busNumber,
    circuit: optional(positiveWhole),
  }),
);

const eventFields = {
  name,
  branches: optional(list(branch, MAX_EVENT_SIZE)),
  generators: optional(list(positiveWhole, MAX_EVENT_SIZE)),
  buses: optional(list(busNumber, MAX_EVENT_SIZE)),
};
const event = withAnyOf(Object.keys(eventFields), object<ListedEvent>(eventFields));

export const contingencies = either(
  oneOf('none', 'all'),
  list(either(event, branch), MAX_LIST_LENGTH),
);

const directedBranch = withAnyOf(
  ['branch'],
  object({ branch: positiveWhole, direction: oneOf('forward', 'reverse') }),
);

const monitoredInterface = object<MonitoredInterface>({
  name,
  branches: list(either(directedBranch, branch), MAX_INTERFACE_BRANCHES),
  limitMw: mwFrom(0),
  emergencyLimitMw: optional(mwFrom(0)),
  reverseLimitMw: optional(mwFrom(0)),
});

export const monitor = object<Monitor>({
  minKv: optional(number(`from 0 to ${MAX_KV}`, (kv) => kv >= 0 && kv <= MAX_KV)),
  branches: optional(list(branch, MAX_LIST_LENGTH)),
  interfaces: optional(list(monitoredInterface, MAX_INTERFACES)),
});

const ratingName = optional(oneOf('A', 'B', 'C'));
export const ratings = object<RatingChoice>({ normal: ratingName, emergency: ratingName });

export const notStudied = list(
  object<Omit<NotStudied, 'case'>>({
    name,
    reason: line(MAX_TEXT_LENGTH),
    file: optional(line(MAX_TEXT_LENGTH)),
    line: optional(positiveWhole),
  }),
  MAX_LIST_LENGTH,
);

export const risk = number('above 0 and below 1', (value) => value > 0 && value < 1);

export const commitments = list(
  object<Commitment>({
    award: optional(line(MAX_NAME_LENGTH)),
    bus: busNumber,
    firmMw: optional(mwFrom(0)),
    flexibleMw: optional(mwFrom(0)),
    risk: optional(number('from 0 to below 1', (value) => value >= 0 && value < 1)),
    from: optional(calendarDate),
    until: optional(orNull(calendarDate)),
  }),
  MAX_COMMITMENTS,
);

const fileName = optional(line(MAX_TEXT_LENGTH));

export const cases = list(
  object<DatedCase>({
    name,
    from: calendarDate,
    network: fileName,
    profile: fileName,
    networkId: optional(name),
    profileId: optional(name),
    contingencies: optional(contingencies),
    monitor: optional(monitor),
    notStudied: optional(notStudied),
  }),
  MAX_CASES,
);
