import type { AnyRecordEntry, Rules, StudyResult, StudySpec } from '@headroom/client-sdk';
import { parseStudySpec } from '../capacity/inputs/spec';
import { FIRST_MODEL_VERSION, SETTINGS_WHEN_ABSENT } from '../capacity/model-versions';
import { jsonObject } from '../common/json-shape';
import { completeRules } from '../market/lifecycle/rules';

// What an earlier release wrote is never rewritten. The server and the verifier both read it
// through this file, which gives it today's shape. Hashes and signatures are of the written form,
// so never hash, sign or export what comes out of here.

/** Every release has written these, so an entry that lacks one is faulty and not merely old. */
const FIRST_RULES = [
  'increment',
  'tieBreak',
  'disclosure',
  'advance',
  'roundSeconds',
  'bidAmounts',
  'percentIncrement',
  'activity',
  'withdrawals',
];

/** Rules whose default is not what releases before them did. */
const RULES_WHEN_ABSENT = { proxiesKeepEligibility: false };

const NO_GENERATION_LIMIT =
  'This study was made by release 0.1, without the generation limit, so it may offer more than ' +
  'the generators can supply. Run it again before you sell from it.';

export function upcastEntry<Entry extends AnyRecordEntry>(written: Entry): Entry {
  if (written.type !== 'auction-created') return written;
  const { rules, study } = written;
  return { ...written, rules: upcastRules(rules), study: study && withModelVersion(study) };
}

/** A rule that did not exist yet takes the value that gives the old behaviour: as a rule, its default. */
export function upcastRules(written: Rules): Rules {
  const added = Object.entries(completeRules({ ...RULES_WHEN_ABSENT, ...written })).filter(
    ([name]) => !FIRST_RULES.includes(name),
  );
  return { ...Object.fromEntries(added), ...written };
}

export function upcastSpec(written: unknown): StudySpec {
  return parseStudySpec({ ...SETTINGS_WHEN_ABSENT, ...jsonObject(written, 'spec') });
}

export function upcastResult(written: StudyResult): StudyResult {
  const result = { ...withModelVersion(written), spec: upcastSpec(written.spec) };
  return 'generationLimit' in written.spec ? result : { ...result, advice: [NO_GENERATION_LIMIT] };
}

function withModelVersion<Written extends { modelVersion?: number }>(written: Written): Written {
  return { modelVersion: FIRST_MODEL_VERSION, ...written };
}
