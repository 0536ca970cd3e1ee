import { Refusal } from '../common/refusal';
import { ActiveSet } from './active-set';
import { highsAnswer } from './highs-answer';
import { eased, isOptimal, type Answer, type Program } from './program';
import { tiedOptima } from './tied-optima';

export type Method = 'highs' | 'active-set';

type Attempt = () => Answer | null | Promise<Answer | null>;

/**
 * No method is trusted: HiGHS can call a wrong quadratic answer optimal. An answer counts only once it
 * meets the KKT conditions, and otherwise the next method is tried.
 */
export class CheckedSolver {
  private activeSet: ActiveSet | undefined;

  /**
   * Each program must keep the rows of the one before, in order. `first` is the choice for a quadratic
   * program. A linear one starts from `near`, and of many optima gets the one nearest the origin, so
   * that its answer does not hang on the path that HiGHS took.
   */
  async solve(program: Program, first: Method, near?: Answer): Promise<Answer> {
    const answer = await this.anyOptimum(program, first, near);
    if (!answer) {
      throw new Refusal(
        'study-failed',
        'No solver found an allocation that is provably optimal, so the study has no result. ' +
          'Requests that differ in size by many orders of magnitude can cause this.',
      );
    }
    const tied = tiedOptima(program, answer);
    const nearest = tied && (await new CheckedSolver().anyOptimum(tied, 'active-set'));
    const preferred = nearest && { ...answer, point: nearest.point };
    return preferred && isOptimal(program, preferred) ? preferred : answer;
  }

  private async anyOptimum(program: Program, first: Method, near?: Answer): Promise<Answer | null> {
    const attempts = [program, eased(program)].flatMap((each) =>
      this.attemptsAt(each, first, near),
    );
    for (const attempt of attempts) {
      const answer = await attempt();
      if (answer && isOptimal(program, answer)) return answer;
    }
    return null;
  }

  private attemptsAt(program: Program, first: Method, near?: Answer): Attempt[] {
    if (program.cost) {
      return [
        () => highsAnswer(program, {}, near?.basis),
        () => highsAnswer(program, { simplex_scale_strategy: 0 }),
        () => highsAnswer(program, { solver: 'ipm' }),
      ];
    }
    const byHighs = () => highsAnswer(program);
    const cold = () => (this.activeSet = new ActiveSet(program.lower.length)).solve(program);
    const warm = () => this.activeSet?.solve(program) ?? null;
    return first === 'highs' ? [byHighs, warm, cold] : [warm, cold, byHighs];
  }
}
