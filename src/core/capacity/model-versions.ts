import type { StudySpec } from '@headroom/client-sdk';
import { Refusal } from '../common/refusal';
import type { StudyFiles } from './inputs/study-files';
import { NETWORK_CORRECTIONS } from './network-corrections';
import { PROFILE_CORRECTIONS } from './profile/corrections';

/** Every result records it. It rises with each release in which the same inputs can give other products. */
export const MODEL_VERSION = 2;

/** Release 0.1 recorded no version. */
export const FIRST_MODEL_VERSION = 1;

/**
 * What a stored spec means by leaving out a setting, where that is not today's default. A spec is
 * stored with every default filled in, so only one from before the setting existed can lack it.
 */
export const SETTINGS_WHEN_ABSENT: Partial<StudySpec> = {
  generationLimit: false,
  profileScale: 'as-given',
};

/** A study's inputs as they were stored. The files are unread, since today's readers may refuse them. */
export interface StoredInputs extends StudyFiles {
  spec: StudySpec;
}

/** A change to a reader or to the model that no setting switches off. */
export interface Correction {
  /** The first version that has it. */
  version: number;
  /** A sentence for an auditor, saying what earlier versions got wrong. */
  reason: string;
  /**
   * Whether it can change the products of these inputs, or have them refused. An older study that
   * it touches cannot be checked, so keep the test as narrow as is safe.
   */
  touches(inputs: StoredInputs): boolean | Promise<boolean>;
}

export const CORRECTIONS: Correction[] = [...NETWORK_CORRECTIONS, ...PROFILE_CORRECTIONS];

/** The corrections made after `version` that can touch these inputs. */
export async function correctionsSince(
  version: number,
  inputs: StoredInputs,
): Promise<Correction[]> {
  const touching = [];
  for (const correction of CORRECTIONS) {
    if (correction.version > version && (await canTouch(correction, inputs))) {
      touching.push(correction);
    }
  }
  return touching;
}

/** A file that the test cannot read is not excused, or any nonsense would pass as an old study. */
async function canTouch(correction: Correction, inputs: StoredInputs): Promise<boolean> {
  try {
    for (const { network = inputs.network, profile = inputs.profile } of inputs.cases?.length
      ? inputs.cases
      : [inputs]) {
      if (await correction.touches({ network, profile, spec: inputs.spec })) return true;
    }
    return false;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
