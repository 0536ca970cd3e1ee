import type { Oversold } from '@headroom/client-sdk';
import { rounded } from '../../grid/figures';
import { dot } from '../../solver/program';
import { tailOf, worstCaseOf, type Condition } from '../allocation/problem';
import { caseOf } from '../inputs/study-case';
import type { Limits } from '../limits/limits';
import type { Row } from '../limits/row';
import { describeLimit, inCase } from './wording';

/** The rounding of the products that were sold, with some to spare. */
const TOLERANCE_MW = 0.002;

/** The limits that commitments alone pass: each side's worst, the greatest first. */
export function oversoldIn(limits: Limits): Oversold[] {
  const { firmMw, flexibleMw, risk } = limits.study.committed;
  const firm = firmMw.size > 0 ? passedUnder(worstCaseOf(limits)) : [];
  const flexible = flexibleMw.size > 0 ? passedUnder(tailOf(limits, risk)) : [];
  const firmSides = new Set(firm.map(({ row }) => row.side));
  return [
    ...firm.map((it) => ({ ...it, kind: 'firm' as const })),
    ...flexible
      .filter(({ row }) => !firmSides.has(row.side))
      .map((it) => ({ ...it, kind: 'flexible' as const })),
  ]
    .sort((one, other) => other.excessMw - one.excessMw)
    .map(({ row, kind, excessMw }) => ({
      limit: limits.metering.describe(row),
      kind,
      excessMw: rounded(excessMw),
      ...caseOf(limits.study),
    }));
}

export function oversoldWarnings(oversold: Oversold[]): string[] {
  if (oversold.length === 0) return [];
  const [{ limit, excessMw, kind, case: name }] = oversold;
  const others = oversold.length > 1 ? `, and ${oversold.length - 1} more` : '';
  return [
    `Commitments alone pass a limit${others}: something was oversold, or the network has changed. ` +
      `The worst is ${describeLimit(limit)}${inCase(name)}, by ${excessMw} MW ` +
      `${kind === 'firm' ? 'at worst-case load' : 'at the risk sold'}.`,
  ];
}

function passedUnder(condition: Condition): { row: Row; excessMw: number }[] {
  const { limits, existing } = condition;
  const drawMw = condition.drawOf(new Float64Array(limits.study.siteBuses.length));
  const bySide = new Map<number, { row: Row; excessMw: number }>();
  const visit = (rows: Row[]) => {
    const loaded = rows
      .map((row) => ({ row, drawnMw: dot(limits.factorsOn(row), drawMw) }))
      .filter(({ drawnMw }) => drawnMw > TOLERANCE_MW);
    existing.of(loaded.map(({ row }) => row)).forEach((existingMw, i) => {
      const { row, drawnMw } = loaded[i];
      const excessMw = drawnMw - Math.max(0, limits.metering.ratingOf(row) - existingMw);
      if (excessMw > (bySide.get(row.side)?.excessMw ?? TOLERANCE_MW))
        bySide.set(row.side, { row, excessMw });
    });
  };
  const { intact, postContingency } = limits.suspects(drawMw, existing);
  visit(intact);
  for (const { rows } of postContingency) visit(rows);
  return [...bySide.values()];
}
