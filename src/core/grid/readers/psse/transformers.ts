import type { Bus } from '../../network';
import type { NetworkBuilder } from '../network-builder';
import { ratings } from './equipment';
import { corrected, hasCorrection, type Impedance } from './impedance-correction';
import type { Item } from './item';
import type { ItemReader, PsseCase } from './psse-case';

/** CW: what WINDV is measured in. */
const RATIO = { perUnitOfBus: 1, kilovolts: 2, perUnitOfWinding: 3 };
/** CZ: what R and X are. */
const IMPEDANCE = { onSystemBase: 1, onOwnBase: 2, lossAndMagnitude: 3 };
/** The STAT that takes out winding 1, 2 or 3 alone. */
const WINDING_OUT = [4, 2, 3];
const PAIRS = ['1_2', '2_3', '3_1'];
const NOT_RESCALED =
  "Where a winding's NOMV is not its bus's base voltage, the impedance is not rescaled by it";

interface Transformer {
  item: Item;
  buses: Bus[];
  /** Each winding's ratio, in per unit of its bus's base voltage. */
  ratios: number[];
  /** Between each pair of windings, on the system's MVA base. */
  impedances: Impedance[];
  status: number;
}

/** PSS/E puts the impedance between ideal transformers, one for each winding. */
export const readTransformer: ItemReader = (item, psse) => {
  const { network } = psse;
  const third = item.bus('kbus', 0);
  const numbers = [item.bus('ibus'), item.bus('jbus'), ...(third === 0 ? [] : [third])];
  const buses = numbers.map((number) => network.bus(number));
  const impedanceCode = item.code('cz', Object.values(IMPEDANCE));
  const transformer = {
    item,
    buses,
    status: item.code('stat', [1, 0, ...WINDING_OUT.slice(0, buses.length)]),
    impedances: PAIRS.slice(0, third === 0 ? 1 : 3).map((pair) =>
      impedanceOf(item, pair, impedanceCode, psse),
    ),
    ratios: buses.map((bus, i) => ratioOf(item, i + 1, bus, network)),
  };
  // The manual uses NOMV only for ratios and magnetising data, but some converters go further.
  const isRatedOffBase = (bus: Bus, i: number) =>
    ![0, bus.baseKv].includes(item.number(`nomv${i + 1}`, 0));
  if (impedanceCode !== IMPEDANCE.onSystemBase && buses.some(isRatedOffBase)) {
    network.warn(NOT_RESCALED, numbers.join('-'));
  }
  const branches = (third === 0 ? addTwoWindings : addThreeWindings)(transformer, psse);
  if (branches.some((_, i) => hasCorrection(item, i + 1))) {
    psse.lastSteps.push(() => applyCorrections(transformer, branches, psse));
  }
};

function impedanceOf(item: Item, pair: string, code: number, psse: PsseCase): Impedance {
  const systemMva = psse.network.baseMva;
  const x = item.number(`x${pair}`);
  const r =
    code === IMPEDANCE.lossAndMagnitude
      ? item.number(`r${pair}`, 0)
      : psse.numberOr(item, `r${pair}`, 0);
  if (code === IMPEDANCE.onSystemBase) return { r, x };
  const ownMva = item.number(`sbase${pair}`, systemMva);
  if (ownMva <= 0) throw item.fault(`sbase${pair}`, 'must be above 0');
  const rebased = (perUnit: number) => (perUnit * systemMva) / ownMva;
  if (code === IMPEDANCE.onOwnBase) return { r: rebased(r), x: rebased(x) };

  const resistance = r / 1e6 / ownMva;
  if (Math.abs(resistance) > Math.abs(x)) {
    throw item.fault(`r${pair}`, 'is a greater load loss than the impedance allows');
  }
  const reactance = Math.sign(x) * Math.sqrt(x ** 2 - resistance ** 2);
  return { r: rebased(resistance), x: rebased(reactance) };
}

/** A NOMV of 0 means the bus's base voltage. */
function ratioOf(item: Item, winding: number, bus: Bus, network: NetworkBuilder): number {
  const code = item.code('cw', Object.values(RATIO));
  const name = `windv${winding}`;
  const perUnit = (kv: number) => {
    if (bus.baseKv > 0) return kv / bus.baseKv;
    throw item.fault(name, `is given in kV, but bus ${bus.number} has no base voltage`);
  };
  const stated = item.number(name, 0);
  if (stated < 0) throw item.fault(name, 'is a winding ratio, and cannot be negative');
  // MATPOWER writes 0 for a pure phase shifter.
  if (stated === 0 && item.has(name)) {
    network.warn('A winding ratio WINDV of 0 is taken as nominal, at buses', bus.number);
  }
  if (code === RATIO.kilovolts) return stated === 0 ? 1 : perUnit(stated);
  const nominalKv = item.number(`nomv${winding}`, 0);
  if (code !== RATIO.perUnitOfWinding || nominalKv === 0) return stated || 1;
  if (nominalKv < 0) throw item.fault(`nomv${winding}`, 'cannot be negative');
  return (stated || 1) * perUnit(nominalKv);
}

function addTwoWindings(transformer: Transformer, { network }: PsseCase): number[] {
  const { item, buses, ratios, impedances, status } = transformer;
  const number = network.addBranch({
    from: buses[0].number,
    to: buses[1].number,
    circuit: item.id('ckt'),
    reactancePu: referredToFirst(impedances[0], ratios),
    tap: ratios[0] / ratios[1],
    shiftDegrees: item.number('ang1', 0),
    ...ratings(item, 'wdg1'),
    inService: status === 1,
  });
  return [number];
}

/** Three branches that meet at a new bus, the star point. */
function addThreeWindings(transformer: Transformer, psse: PsseCase): number[] {
  const { item, buses, ratios, impedances, status } = transformer;
  const { network } = psse;
  const starBus = ++psse.highestBus;
  const numbers = buses.map(({ number }) => number);
  const circuit = item.id('ckt');
  const isLive = buses.map(({ type }, i) => ![0, WINDING_OUT[i]].includes(status) && type !== 4);
  network.addBus({
    ...buses[0],
    number: starBus,
    name: `Star point of ${numbers.join('-')}`,
    type: isLive.includes(true) ? 1 : 4,
    loadMw: 0,
    shuntMw: 0,
    baseKv: 0,
  });
  network.warn('Each three-winding transformer has a new bus as its star point', starBus);
  const branches = starOf(impedances).map(({ x }, i) =>
    network.addBranch({
      from: numbers[i],
      to: starBus,
      circuit,
      reactancePu: x,
      tap: ratios[i],
      shiftDegrees: item.number(`ang${i + 1}`, 0),
      ...ratings(item, `wdg${i + 1}`),
      inService: isLive[i],
    }),
  );
  network.addThreeWindingTransformer({ buses: numbers, circuit, starBus, branches });
  return branches;
}

/** ZCOD 1 applies the tables to the impedances between windings, and 0 to each winding's own. */
function applyCorrections(transformer: Transformer, branches: number[], psse: PsseCase): void {
  const { item, ratios, impedances } = transformer;
  const correct = (all: Impedance[]) =>
    all.map((impedance, i) =>
      corrected(impedance, { item, number: i + 1, ratio: ratios[i] }, psse),
    );
  const reactancesPu = () => {
    if (branches.length === 1) return [referredToFirst(correct(impedances)[0], ratios)];
    const isBetweenWindings = item.code('zcod', [0, 1]) === 1;
    const star = isBetweenWindings ? starOf(correct(impedances)) : correct(starOf(impedances));
    return star.map(({ x }) => x);
  };
  psse.attempt('impedance correction', () =>
    reactancesPu().forEach((x, i) => psse.network.correctReactance(branches[i], x)),
  );
}

/** Moving the second ratio to the first winding's side multiplies the impedance by its square. */
function referredToFirst({ x }: Impedance, ratios: number[]): number {
  return x * ratios[1] ** 2;
}

function starOf(pairs: Impedance[]): Impedance[] {
  const arm = (part: keyof Impedance, i: number) =>
    (pairs[i][part] + pairs[(i + 2) % 3][part] - pairs[(i + 1) % 3][part]) / 2;
  return pairs.map((_, i) => ({ r: arm('r', i), x: arm('x', i) }));
}
