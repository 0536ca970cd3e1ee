import type { StudyProgress, StudyResult } from '@headroom/client-sdk';
import { periodsOf, type StudyInputs } from './inputs/periods';
import { progressTo } from './progress';
import { resultOf } from './report/result';
import { limitsOf, studyPeriods } from './run-periods';

/**
 * Firm and flexible capacity for each request, explained and checked. The same inputs give the same
 * result on any machine. It keeps its thread busy throughout, so a server runs it in a worker.
 */
export async function runStudy(
  inputs: StudyInputs,
  { onProgress }: { onProgress?: (progress: StudyProgress) => void } = {},
): Promise<StudyResult> {
  if (inputs.spec.dispatch === 'secure') {
    // A study at fixed set-points is quick enough for the loading of the planner to show.
    const { runSecureStudy } = await import('./secure/secure-study.js');
    return runSecureStudy(inputs, onProgress);
  }
  const progress = progressTo(onProgress);
  const periods = limitsOf(periodsOf(inputs), progress);
  return resultOf(inputs.spec, await studyPeriods(periods, progress));
}
