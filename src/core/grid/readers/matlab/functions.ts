import { invalid } from '../../../common/refusal';
import { places } from './indexing';
import { mapped, pairwise, tested } from './operators';
import { asMatrix, asScalar, entryOf, scalar, type Budget, type Value } from './values';

interface BuiltIn {
  /** How many arguments it may be given. */
  takes: number[];
  apply(budget: Budget, inputs: Value[]): Value;
}

const DEGREE = Math.PI / 180;

const constant = (value: Value): BuiltIn => ({ takes: [0], apply: () => value });

const eachEntry = (apply: (x: number) => number): BuiltIn => ({
  takes: [1],
  apply: (budget, [input]) => mapped(budget, asMatrix(input), apply),
});

const eachTested = (test: (x: number) => boolean): BuiltIn => ({
  takes: [1],
  apply: (budget, [input]) => tested(budget, asMatrix(input), test),
});

const eachPair = (apply: (a: number, b: number) => number): BuiltIn => ({
  takes: [2],
  apply: (budget, [left, right]) => pairwise(budget, asMatrix(left), asMatrix(right), apply),
});

const ofShape = (measure: (rows: number, columns: number) => number): BuiltIn => ({
  takes: [1],
  apply: (_, [input]) => scalar(measure(asMatrix(input).rows, asMatrix(input).columns)),
});

/** Down each column, or along a single row. */
const folded = (start: number, fold: (a: number, b: number) => number): BuiltIn => ({
  takes: [1],
  apply(budget, [input]) {
    const table = asMatrix(input);
    budget.spend(table.numbers.length);
    if (table.rows <= 1) return scalar(table.numbers.reduce((a, b) => fold(a, b), start));
    return budget.matrix(1, table.columns, (_, column) => {
      let result = start;
      for (let row = 0; row < table.rows; row++) result = fold(result, entryOf(table, row, column));
      return result;
    });
  },
});

/** `max` and `min` pass over NaN. */
function extreme(choose: (a: number, b: number) => number): BuiltIn {
  const fold = (a: number, b: number) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : choose(a, b));
  return {
    takes: [1, 2],
    apply: (budget, inputs) =>
      (inputs.length === 1 ? folded(NaN, fold) : eachPair(fold)).apply(budget, inputs),
  };
}

const filled = (value: number): BuiltIn => ({
  takes: [1, 2],
  apply: (budget, sizes) => budget.matrix(...dimensions(sizes), () => value),
});

/** `(rows, columns)`, `([rows columns])`, or `(n)` for a square. */
function dimensions(sizes: Value[]): [number, number] {
  const counts = sizes.length === 2 ? sizes.map(asScalar) : asMatrix(sizes[0]).numbers;
  const [rows, columns = rows] = counts;
  if (counts.length <= 2 && [rows, columns].every((n) => Number.isInteger(n) && n >= 0)) {
    return [rows, columns];
  }
  throw invalid('a size must be one or two whole numbers');
}

const size: BuiltIn = {
  takes: [1, 2],
  apply(budget, [input, side]) {
    const sides = [asMatrix(input).rows, asMatrix(input).columns];
    return side ? scalar(sides[asScalar(side) - 1] ?? 1) : budget.matrix(1, 2, (_, j) => sides[j]);
  },
};

const find: BuiltIn = {
  takes: [1],
  apply(budget, [input]) {
    const table = asMatrix(input);
    const found = places(budget, { ...table, isMask: true }, 0);
    const [rows, columns] = table.rows === 1 ? [1, found.length] : [found.length, 1];
    return budget.matrix(rows, columns, (i, j) => found[i + j] + 1);
  },
};

const repmat: BuiltIn = {
  takes: [2, 3],
  apply(budget, [input, ...sizes]) {
    const tile = asMatrix(input);
    const [down, across] = dimensions(sizes);
    const tiled = budget.matrix(tile.rows * down, tile.columns * across, (i, j) =>
      entryOf(tile, i % tile.rows, j % tile.columns),
    );
    return { ...tiled, isMask: tile.isMask };
  },
};

const BUILT_INS = new Map<string, BuiltIn>(
  Object.entries({
    pi: constant(scalar(Math.PI)),
    eps: constant(scalar(Number.EPSILON)),
    Inf: constant(scalar(Infinity)),
    inf: constant(scalar(Infinity)),
    NaN: constant(scalar(NaN)),
    nan: constant(scalar(NaN)),
    true: constant({ ...scalar(1), isMask: true }),
    false: constant({ ...scalar(0), isMask: true }),
    abs: eachEntry(Math.abs),
    sign: eachEntry(Math.sign),
    sqrt: eachEntry(Math.sqrt),
    exp: eachEntry(Math.exp),
    log: eachEntry(Math.log),
    log10: eachEntry(Math.log10),
    sin: eachEntry(Math.sin),
    cos: eachEntry(Math.cos),
    tan: eachEntry(Math.tan),
    asin: eachEntry(Math.asin),
    acos: eachEntry(Math.acos),
    atan: eachEntry(Math.atan),
    sind: eachEntry((x) => Math.sin(x * DEGREE)),
    cosd: eachEntry((x) => Math.cos(x * DEGREE)),
    tand: eachEntry((x) => Math.tan(x * DEGREE)),
    acosd: eachEntry((x) => Math.acos(x) / DEGREE),
    deg2rad: eachEntry((x) => x * DEGREE),
    rad2deg: eachEntry((x) => x / DEGREE),
    floor: eachEntry(Math.floor),
    ceil: eachEntry(Math.ceil),
    fix: eachEntry(Math.trunc),
    round: eachEntry((x) => Math.sign(x) * Math.round(Math.abs(x))),
    isinf: eachTested((x) => Math.abs(x) === Infinity),
    isnan: eachTested(Number.isNaN),
    atan2: eachPair(Math.atan2),
    hypot: eachPair(Math.hypot),
    power: eachPair(Math.pow),
    mod: eachPair((a, b) => (b === 0 ? a : a - Math.floor(a / b) * b)),
    max: extreme(Math.max),
    min: extreme(Math.min),
    sum: folded(0, (a, b) => a + b),
    numel: ofShape((rows, columns) => rows * columns),
    length: ofShape((rows, columns) => (rows * columns === 0 ? 0 : Math.max(rows, columns))),
    zeros: filled(0),
    ones: filled(1),
    size,
    find,
    repmat,
  }),
);

/** These change nothing, so a call is harmless as long as the network does not use its result. */
const UNEVALUATED = new Set(
  `cell cellstr char clock date datestr diag eye linspace mfilename now num2cell num2str reshape
   sparse speye sprintf strcat struct`.split(/\s+/),
);

export function isBuiltIn(name: string): boolean {
  return BUILT_INS.has(name) || UNEVALUATED.has(name);
}

export function callBuiltIn(budget: Budget, name: string, inputs: Value[]): Value {
  const builtIn = BUILT_INS.get(name);
  if (builtIn?.takes.includes(inputs.length)) return builtIn.apply(budget, inputs);
  if (name === 'struct' && inputs.length === 0) return { kind: 'struct', fields: new Map() };
  const fault = () => invalid(`this use of "${name}" is not supported`);
  if (builtIn) throw fault();
  return { kind: 'faulty', fault };
}
