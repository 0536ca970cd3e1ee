import type { Basis, Highs, ModelData, OptionValue } from 'highs';
import { loadHighs } from './highs';
import type { Answer, Program } from './program';

/** HiGHS's quadratic solver stops early on an objective of order 1. */
const OBJECTIVE_SCALE = 1e4;
const ITERATIONS_PER_CONSTRAINT = 20;

/** What HiGHS calls optimal, which the caller must still check; null if it gives up. */
export async function highsAnswer(
  program: Program,
  options: Record<string, OptionValue> = {},
  start?: Basis,
): Promise<Answer | null> {
  const highs = await loadHighs();
  const { basisStatus, modelStatus } = highs.constants;
  // Iterations are limited and time is not, so that the outcome is the same on every machine.
  const iterations = ITERATIONS_PER_CONSTRAINT * (program.lower.length + program.least.length);
  const model = highs.createModel();
  try {
    model.options.set({
      output_flag: false,
      presolve: 'off',
      small_matrix_value: 1e-12,
      primal_feasibility_tolerance: 1e-10,
      qp_regularization_value: 0,
      qp_iteration_limit: iterations,
      simplex_iteration_limit: iterations,
      ipm_iteration_limit: iterations,
      ...options,
    });
    model.passModel(modelOf(highs, program));
    if (start) {
      const rowStatus = new Int32Array(program.least.length).fill(basisStatus.basic);
      rowStatus.set(start.rowStatus);
      model.setBasis({ colStatus: start.colStatus, rowStatus });
    }
    if (model.run().modelStatus !== modelStatus.optimal) return null;
    const { colValue, rowDual } = model.getSolution();
    const multipliers = rowDual.map((dual) => dual / OBJECTIVE_SCALE);
    return { point: colValue, multipliers, basis: program.cost ? model.getBasis() : undefined };
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return null;
    throw error;
  } finally {
    model.dispose();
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
