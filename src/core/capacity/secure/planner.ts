import { GrowingProgram } from '../../solver/growing-program';
import { namingCase, type Period } from '../inputs/periods';
import type { StudyCase } from '../inputs/study-case';
import type { OnFraction, Progress } from '../progress';
import { CasePlanner, toSixDecimals, type Island } from './case-planner';
import { PlanProgram } from './plan-program';
import { isAllMet, type Candidate, type Corners, type Draw } from './problem';
import { bestPlan, planAndCompare, type Comparison } from './search';
import { Sensitivity } from './sensitivity';

export type PlanningStage = 'Least overload' | 'Secure dispatch';

/** After this many rounds for each case, the search is taken to be half done. */
const TYPICAL_ROUNDS = 80;
/** Commitments that a plan misses by less than this are served. */
const SERVED_MW = 1e-3;

/** The search for the firm capacity of one date, in every case from that date on. */
export interface FirmSearch {
  islands: Island[];
  best: Candidate;
  comparison: Comparison;
  sensitivity: Sensitivity;
}

export interface PlannedPeriod extends Period {
  firm: FirmSearch;
}

/**
 * Finds a plan for each case, date by date: the base and firm shares together, then the flexible
 * shares. Its programs stay open for the explanations, until `dispose`.
 */
export class Planner {
  private readonly opened: GrowingProgram[] = [];
  private readonly first: StudyCase;
  private readonly corners: Corners;
  private onSearched: OnFraction = () => {};
  private rounds = 0;

  constructor(private readonly periods: Period[]) {
    const cases = periods.flatMap((it) => it.cases);
    [this.first] = cases;
    // Load that was sold on another day earns no credit for counterflow.
    const isSoldBefore = cases.some(
      ({ committed }) => committed.firmMw.size + committed.flexibleMw.size > 0,
    );
    const isCredited = this.first.spec.counterflow && !isSoldBefore && periods.length === 1;
    this.corners = isCredited ? 'ends' : 'every';
  }

  /** The periods, with a plan in each case. */
  async plan(progress: Progress<PlanningStage>): Promise<PlannedPeriod[]> {
    const share = 1 / this.periods.flatMap(({ cases }) => cases).length;
    const periods: Period<CasePlanner>[] = this.periods.map(({ dates }) => ({ dates, cases: [] }));
    for (const [place, { cases }] of this.periods.entries()) {
      for (const study of cases) {
        const [program, onFraction] = [await this.open(), progress('Least overload', share)];
        const planner = namingCase(
          study.name,
          () => new CasePlanner(study, program, onFraction, () => onFraction(1)),
        );
        periods[place].cases.push(planner);
        this.dispose();
      }
    }
    const onFraction = progress('Secure dispatch');
    this.onSearched = (rounds) => onFraction(rounds / (rounds + TYPICAL_ROUNDS / share));
    // Flexible capacity that is sold needs room only in the tail. If the plans leave it none there,
    // the next ones make room for it in the worst case.
    const searches =
      (await this.searchDates(periods, false)) ?? (await this.searchDates(periods, true))!;
    // The explanations solve again, in a later stage.
    this.onSearched = () => {};
    return periods.map(({ dates, cases }, place) => ({
      dates,
      cases: cases.map(({ study, plan }) => ({
        ...study,
        plan: { ...plan, baseMw: toSixDecimals(plan.baseMw), calmMw: toSixDecimals(plan.calmMw) },
      })),
      firm: searches[place],
    }));
  }

  dispose(): void {
    for (const program of this.opened.splice(0)) program.dispose();
  }

  private async searchDates(periods: Period<CasePlanner>[], isFlexibleFirm: boolean) {
    const searches: FirmSearch[] = [];
    for (const [place, { cases }] of periods.entries()) {
      const onward = periods.slice(place).flatMap((it) => it.cases);
      const earlier = searches.at(-1);
      // If only cases that still lie ahead held the earlier date back, this one can add nothing.
      const isUnchanged = earlier?.sensitivity.bottlenecks.every((it) =>
        onward.includes(it.planner),
      );
      const firm = isUnchanged ? earlier! : await this.searchFirm(onward, isFlexibleFirm, earlier);
      searches.push(firm);
      const served = firm.islands.map((island, i) => ({ ...island, trial: firm.best.trials[i] }));
      for (const it of served)
        if (cases.includes(it.planner)) it.planner.adopt(it, it.trial, 'firmShare');

      const draws = this.siteDraws((site) => [
        0,
        Math.max(0, this.first.requestMw[site] - firm.best.mw[site]),
      ]);
      const islands = cases.flatMap((planner) =>
        planner.flexibleIslands(draws, served, this.corners),
      );
      if (isAllMet(draws, { mw: new Float64Array(draws.length), trials: [] })) continue;
      const best = bestPlan(await this.programFor(draws, islands), this.first.spec.objective);
      this.opened.pop()!.dispose();
      islands.forEach((it, i) => it.planner.adopt(it, best.trials[i], 'flexibleShare'));
      const isShort = draws.some(({ floorMw }, draw) => best.mw[draw] < floorMw - SERVED_MW);
      if (isShort && !isFlexibleFirm) return null;
    }
    return searches;
  }

  private async searchFirm(cases: CasePlanner[], isFlexibleFirm: boolean, earlier?: FirmSearch) {
    const { requestMw, spec } = this.first;
    const draws = this.siteDraws((site) => [earlier?.best.mw[site] ?? 0, requestMw[site]]);
    const islands = cases.flatMap((planner) => planner.firmIslands(draws, isFlexibleFirm));
    const program = await this.programFor(draws, islands);
    const { best, comparison } = planAndCompare(
      program,
      spec.objective,
      earlier && carriedOver(earlier, draws, islands),
    );
    return { islands, best, comparison, sensitivity: new Sensitivity(program, islands, best) };
  }

  private siteDraws(rangeOf: (site: number) => number[]): Draw[] {
    return Array.from(this.first.requestMw, (requestMw, site) => {
      const [floorMw, mostMw] = rangeOf(site);
      return { site, floorMw: Math.min(floorMw, mostMw), mostMw, requestMw };
    });
  }

  private async programFor(draws: Draw[], islands: Island[]): Promise<PlanProgram> {
    const problems = islands.map(({ problem }) => problem);
    const onRound = () => this.onSearched(++this.rounds);
    return new PlanProgram(await this.open(), draws, problems, this.corners, onRound);
  }

  private async open(): Promise<GrowingProgram> {
    const program = await GrowingProgram.open();
    this.opened.push(program);
    return program;
  }
}

/** An earlier date's plans for the cases that are left, which are the last of its islands. */
function carriedOver({ best }: FirmSearch, draws: Draw[], islands: Island[]): Candidate {
  const trials = best.trials.slice(-islands.length);
  const mw = new Float64Array(draws.length);
  islands.forEach(({ problem }, i) => {
    problem.draws.forEach((draw, place) => (mw[draw] = trials[i].mw[place]));
  });
  return { mw, trials };
}
