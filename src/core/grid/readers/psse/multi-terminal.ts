import { invert } from '../../dense-inverse';
import type { DcLine } from '../../network';
import { AMPERES_PER_KA, DC_MODE, LOSSLESS, transfer } from './dc-lines';
import type { Item } from './item';
import type { ItemReader } from './psse-case';

/** Of converters, of DC buses and of links. PSS/E allows 12, 20 and 20. */
export const MAX_DC_PARTS = 50;
const LEAST_OHMS = 1e-4;
const MAX_PASSES = 100;
const TOLERANCE_KV = 1e-9;

/** The converters of one polarity. One holds the voltage, and so takes up the balance. */
interface Pole {
  heldKv: number;
  holderBus: number;
  /** A setting is MW or amperes: positive for a rectifier, and negative for an inverter. */
  others: { bus: number; setting: number }[];
  isSetInAmperes: boolean;
}

/**
 * Each converter's current ends at the one that holds its pole's voltage. So the line is exactly one
 * fixed transfer between each converter and that one.
 */
export const readMultiTerminalLine: ItemReader = (item, { network }) => {
  const mode = item.code('mdc', Object.values(DC_MODE));
  if (mode === DC_MODE.blocked) return;
  if (Object.values(item.parts).some((parts) => parts.length > MAX_DC_PARTS)) {
    throw item.fault('name', `has more than ${MAX_DC_PARTS} converters, DC buses or links`);
  }
  for (const converter of item.parts.ntermdcconv) network.bus(converter.bus('ib'));
  const transfers = polesOf(item, mode).flatMap((pole) => {
    const voltagesKv = solveVoltages(pole, item);
    if (!voltagesKv) network.warn(LOSSLESS, item.id('name'));
    return pole.others.map((other, i) => transferOf(pole, other, voltagesKv?.[i] ?? pole.heldKv));
  });
  network.addDcLines(...transfers);
  network.note('dc-or-facts-device');
};

/** A negative CNVCOD puts a converter on the negative pole, whose voltage VCONVN holds. */
function polesOf(item: Item, mode: number): Pole[] {
  const isBipolar = item.bus('vconvn', 0) !== 0;
  const isNegative = (converter: Item) => isBipolar && converter.number('cnvcod', 1) < 0;
  return (isBipolar ? ['vconv', 'vconvn'] : ['vconv']).map((name) => {
    const converters = item.parts.ntermdcconv.filter((it) => isNegative(it) === (name !== 'vconv'));
    const holderBus = item.bus(name);
    const holder = converters.find((it) => it.bus('ib') === holderBus);
    if (!holder) throw item.fault(name, 'is not the bus of a converter on that pole');
    const heldKv = Math.abs(holder.number('setvl'));
    if (heldKv === 0) throw holder.fault('setvl', 'is the DC voltage, and cannot be 0');
    const others = converters
      .filter((it) => it !== holder)
      .map((it) => ({ bus: it.bus('ib'), setting: it.number('setvl') }));
    return { heldKv, holderBus, others, isSetInAmperes: mode === DC_MODE.current };
  });
}

function currentKa(pole: Pole, setting: number, kv: number): number {
  return setting / (pole.isSetInAmperes ? AMPERES_PER_KA : kv);
}

function transferOf(pole: Pole, { bus, setting }: Pole['others'][number], kv: number): DcLine {
  const current = currentKa(pole, setting, kv);
  return transfer(bus, pole.holderBus, kv * current, pole.heldKv * current);
}

/** The DC voltage at each of the pole's other converters. Null if the links do not give one. */
function solveVoltages(pole: Pole, item: Item): number[] | null {
  const resistances = transferResistances(pole, item);
  if (!resistances) return null;
  let voltagesKv = pole.others.map(() => pole.heldKv);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const currentsKa = pole.others.map(({ setting }, i) => currentKa(pole, setting, voltagesKv[i]));
    const next = resistances.map((row) =>
      row.reduce((kv, ohms, i) => kv + ohms * currentsKa[i], pole.heldKv),
    );
    if (next.every((kv, i) => kv > 0 && Math.abs(kv - voltagesKv[i]) < TOLERANCE_KV)) return next;
    voltagesKv = next;
  }
  return null;
}

/** The rise in kV at each converter for 1 kA from each converter to the one that holds the voltage. */
function transferResistances(pole: Pole, { parts }: Item): number[][] | null {
  const dcBusAt = (acBus: number) =>
    parts.ntermdcbus.find((it) => it.bus('ib', 0) === acBus)?.bus('idc') ?? NaN;
  const links = parts.ntermdclink.map((link) => ({
    ends: [link.bus('idc'), link.bus('jdc')],
    siemens: 1 / Math.max(link.number('rdc', 0), LEAST_OHMS),
  }));
  // A set's iterator also visits what is added meanwhile, so this finds the whole pole.
  const reached = new Set([dcBusAt(pole.holderBus)]);
  for (const dcBus of reached) {
    for (const { ends } of links) if (ends.includes(dcBus)) ends.forEach((end) => reached.add(end));
  }
  const free = [...reached].slice(1);
  const conductances = free.map(() => new Float64Array(free.length));
  for (const { ends, siemens } of links) {
    const [i, j] = ends.map((end) => free.indexOf(end));
    if (i >= 0) conductances[i][i] += siemens;
    if (j >= 0) conductances[j][j] += siemens;
    if (i < 0 || j < 0) continue;
    conductances[i][j] -= siemens;
    conductances[j][i] -= siemens;
  }
  const places = pole.others.map(({ bus }) => free.indexOf(dcBusAt(bus)));
  const inverse = places.includes(-1) ? null : invert(conductances);
  return inverse && places.map((i) => places.map((j) => inverse[i][j]));
}
