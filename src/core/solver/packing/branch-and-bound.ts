import type { Highs, Model } from 'highs';
import { Refusal } from '../../common/refusal';
import type { Knapsack } from './knapsack';
import { KnapsackModel } from './knapsack-model';
import type { Relaxation } from './relaxation';

/** The root of a search, with its cuts, takes about as long as this many nodes. */
const ROOT_NODES = 100;
/** What a node costs beside its matrix, in matrix entries. */
const NODE_OVERHEAD = 2_000;

/**
 * The local search has done the work of HiGHS's heuristics, and on these small dense programs
 * strong branching and a large pool of cuts cost more than they save.
 */
const LEAN_SEARCH = {
  mip_rel_gap: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_pscost_minreliable: 0,
  mip_allow_cut_separation_at_nodes: false,
  mip_pool_soft_limit: 1,
  mip_lp_age_limit: 1,
};

export interface Goal {
  /** Sets whose total is no greater are of no interest. */
  above: bigint;
  /** Nodes times the entries of the matrix. It stands in for time, and is the same on any machine. */
  work: number;
}

export interface Proof {
  /** The last set that HiGHS met, if it fits exactly. Its total may be below the goal's. */
  found: number[];
  /** No set that fits has a greater total. */
  bound: bigint;
  workLeft: number;
}

/**
 * Stops at the first set with a total above the goal's, or proves that there is none. HiGHS gets only the
 * columns that such a set could include, and the rows likely to bind. Leaving a row out can only
 * raise the bound, and the row is added if the answer breaks it.
 */
export function branchAndBound(
  highs: Highs,
  knapsack: Knapsack,
  relaxation: Relaxation,
  { above, work }: Goal,
): Proof {
  const floor = above - (above % knapsack.step);
  const columns = [...knapsack.columns.keys()].filter(
    (column) => knapsack.boundFrom(relaxation.boundWith[column]) > floor,
  );
  const proof: Proof = { found: [], bound: knapsack.boundFrom(relaxation.bound), workLeft: work };
  if (columns.length === 0) return { ...proof, bound: least(proof.bound, floor) };

  return highs.withModel((model) => {
    const program = new KnapsackModel(model, knapsack, columns);
    columns.forEach((_, place) => model.changeColIntegrality(place, 1));
    relaxation.tightRows.forEach((row) => program.addRow(row));
    const cutoff = (Number(floor) + Number(knapsack.step) / 2) / knapsack.amountPerCost;
    model.options.set({ ...LEAN_SEARCH, objective_bound: -cutoff, objective_target: -cutoff });

    while (proof.workLeft > 0) {
      const workPerNode = model.getDimensions().numNonzeros + NODE_OVERHEAD;
      const { places, boundCost, nodes } = run(
        highs,
        model,
        Math.ceil(proof.workLeft / workPerNode),
      );
      proof.workLeft -= (nodes + ROOT_NODES) * workPerNode;
      if (boundCost < Infinity) {
        const bound = knapsack.boundFrom(boundCost);
        proof.bound = least(proof.bound, bound > floor ? bound : floor);
      }
      const chosen = places.map((place) => columns[place]);
      const broken = knapsack.rowsBrokenBy(chosen);
      if (broken.length === 0) return { ...proof, found: chosen };
      if (proof.bound <= floor) break;
      const missing = broken.filter((row) => !program.rows.has(row));
      missing.forEach((row) => program.addRow(row));
      // The set passes a row by less than the solver can see, so it is ruled out by name.
      if (missing.length === 0) program.allowAtMost(places.length - 1, places);
    }
    return proof;
  });
}

function run(highs: Highs, model: Model, mostNodes: number) {
  const { modelStatus: known, solutionStatus } = highs.constants;
  model.options.set({ mip_max_nodes: mostNodes });
  model.clearSolver();
  const { modelStatus } = model.run();
  const nodes = Math.max(0, Number(model.info.get('mip_node_count')));
  if (modelStatus === known.infeasible || modelStatus === known.objectiveBound) {
    return { places: [], boundCost: 0, nodes };
  }
  const stops: number[] = [known.optimal, known.objectiveTarget, known.solutionLimit];
  if (!stops.includes(modelStatus)) {
    throw new Refusal(
      'unavailable',
      `The search for winners ended in solver status ${modelStatus}`,
    );
  }
  const hasSet = model.info.get('primal_solution_status') === solutionStatus.feasible;
  const shares = hasSet ? model.getSolution().colValue : new Float64Array();
  const places = [...shares.keys()].filter((place) => shares[place] > 0.5);
  return { places, boundCost: -Number(model.info.get('mip_dual_bound')), nodes };
}

function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}
