import type { Item } from './item';
import type { CorrectionPoint, ItemReader, PsseCase } from './psse-case';

/** The values of COD under which a winding's angle, not its ratio, is what moves. */
const PHASE_SHIFT_CONTROLS = [3, 5];
/** PSS/E allows 99. */
const MAX_POINTS = 200;

export interface Impedance {
  r: number;
  x: number;
}

interface Winding {
  item: Item;
  /** From 1. */
  number: number;
  ratio: number;
}

/** A factor of 0 marks the end of a table. */
export const readCorrectionPoint: ItemReader = (item, { correctionTables }) => {
  const [real, imaginary] = [item.number('refact', 0), item.number('imfact', 0)];
  if (real === 0 && imaginary === 0) return;
  const table = item.number('itable');
  const points = correctionTables.get(table) ?? [];
  if (points.length >= MAX_POINTS) throw item.fault('itable', `has over ${MAX_POINTS} points`);
  points.push({ setting: item.number('tap'), real, imaginary });
  correctionTables.set(table, points);
};

export function hasCorrection(item: Item, winding: number): boolean {
  return item.isNumber(`tab${winding}`) && item.number(`tab${winding}`) !== 0;
}

/** An impedance times the factor that the winding's table gives at its present ratio or angle. */
export function corrected(impedance: Impedance, winding: Winding, psse: PsseCase): Impedance {
  const { item, number, ratio } = winding;
  if (!hasCorrection(item, number)) return impedance;
  const name = `tab${number}`;
  const points = psse.correctionTables.get(item.number(name));
  if (!points) throw item.fault(name, 'names a table that the file does not have');
  if (!isUsable(points)) {
    throw item.fault(name, 'names a table with points out of order or a negative factor');
  }
  // A phase shifter that is held still has COD 0, but no table of ratios starts at 0 or below.
  const isByAngle =
    PHASE_SHIFT_CONTROLS.includes(Math.abs(item.number(`cod${number}`, 0))) ||
    points[0].setting <= 0;
  const { real, imaginary } = factorAt(points, isByAngle ? item.number(`ang${number}`, 0) : ratio);
  const { r, x } = impedance;
  return { r: r * real - x * imaginary, x: x * real + r * imaginary };
}

function isUsable(points: CorrectionPoint[]): boolean {
  return points.every(({ setting, real }, i) => real > 0 && !(setting < points[i - 1]?.setting));
}

/** Linear between points, and level beyond the ends. */
function factorAt(points: CorrectionPoint[], setting: number): Omit<CorrectionPoint, 'setting'> {
  const next = points.findIndex((point) => point.setting >= setting);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1];
  const [below, above] = [points[next - 1], points[next]];
  const share = (setting - below.setting) / (above.setting - below.setting);
  return {
    real: below.real + share * (above.real - below.real),
    imaginary: below.imaginary + share * (above.imaginary - below.imaginary),
  };
}
