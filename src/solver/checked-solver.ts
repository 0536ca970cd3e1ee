import { Refusal } from '../common/refusal';
import { ActiveSet } from './active-set';
import { highsAnswer } from './highs-answer';
import { isOptimal, type Answer, type Program } from './program';

export type Method = 'highs' | 'active-set';

/**
 * Two unrelated methods, neither trusted: HiGHS can call a wrong quadratic answer optimal. An answer
 * counts only once it meets the KKT conditions, and otherwise the other method is tried.
 */
export class CheckedSolver {
  private activeSet = new ActiveSet();

  /** Each program must keep the rows of the one before, in order. */
  async solve(program: Program, first: Method, near?: Float64Array): Promise<Answer> {
    const byHighs = () => highsAnswer(program);
    const warm = () => this.activeSet.solve(program, near);
    const cold = () => (this.activeSet = new ActiveSet()).solve(program, near);
    for (const attempt of first === 'highs' ? [byHighs, warm, cold] : [warm, cold, byHighs]) {
      const answer = await attempt();
      if (answer && isOptimal(program, answer)) return answer;
    }
    throw new Refusal(
      'study-failed',
      'Neither solver found an allocation that is provably optimal, so the study has no result. ' +
        'Requests that differ in size by many orders of magnitude can cause this.',
    );
  }
}
