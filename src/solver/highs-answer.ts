import type { Highs, ModelData } from 'highs';
import { loadHighs } from './highs';
import type { Answer, Program } from './program';

/** HiGHS's quadratic solver stops early on an objective of order 1. */
const OBJECTIVE_SCALE = 1e4;
const ITERATIONS_PER_CONSTRAINT = 20;

/** What HiGHS calls optimal, which the caller must still check; null if it gives up. */
export async function highsAnswer(program: Program): Promise<Answer | null> {
  const highs = await loadHighs();
  // Iterations are limited and time is not, so that the outcome is the same on every machine.
  const iterations = ITERATIONS_PER_CONSTRAINT * (program.lower.length + program.least.length);
  try {
    return highs.withModel(modelOf(highs, program), (model) => {
      model.options.set({
        output_flag: false,
        presolve: 'off',
        primal_feasibility_tolerance: 1e-10,
        qp_regularization_value: 0,
        qp_iteration_limit: iterations,
        simplex_iteration_limit: iterations,
      });
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return null;
      const { colValue, rowDual } = model.getSolution();
      return { point: colValue, multipliers: rowDual.map((dual) => dual / OBJECTIVE_SCALE) };
    });
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return null;
    throw error;
  }
}

function modelOf(highs: Highs, { cost, lower, upper, normals, least }: Program): ModelData {
  const [numCols, numRows] = [lower.length, normals.length];
  const starts = [0];
  const indices: number[] = [];
  const values: number[] = [];
  for (const normal of normals) {
    normal.forEach((value, column) => {
      if (value === 0) return;
      indices.push(column);
      values.push(value);
    });
    starts.push(indices.length);
  }
  const model: ModelData = {
    numCols,
    numRows,
    colCost: lower.map((_, i) => OBJECTIVE_SCALE * (cost?.[i] ?? 0)),
    colLower: lower,
    colUpper: upper,
    rowLower: least,
    rowUpper: least.map(() => highs.infinity),
    matrix: { format: 'csr', numRows, numCols, starts, indices, values },
  };
  if (cost) return model;
  const diagonal = new Int32Array(numCols + 1).map((_, i) => i);
  return {
    ...model,
    hessian: {
      format: 'triangular',
      dimension: numCols,
      starts: diagonal,
      indices: diagonal.subarray(0, numCols),
      values: new Float64Array(numCols).fill(OBJECTIVE_SCALE),
    },
  };
}
