import type { Bus } from '../../network';
import { ratings } from './equipment';
import type { ItemReader, RawCase } from './raw-case';
import type { RawRecord } from './record';

/** CW: what WINDV is measured in. */
const RATIO = { perUnitOfBus: 1, kilovolts: 2, perUnitOfWinding: 3 };
/** CZ: what R and X are. */
const IMPEDANCE = { onSystemBase: 1, onOwnBase: 2, lossAndMagnitude: 3 };
/** The STAT that takes out winding 1, 2 or 3 alone. */
const WINDING_OUT = [4, 2, 3];
const PAIRS = ['1-2', '2-3', '3-1'];
const NOT_RESCALED =
  "Where a winding's NOMV is not its bus's base voltage, the impedance is not rescaled by it";

interface Winding {
  bus: Bus;
  /** In per unit of the bus's base voltage. */
  ratio: number;
  record: RawRecord;
}

/**
 * I, J, K, CKT, CW, CZ, CM, MAG1, MAG2, NMETR, NAME, STAT; a line of impedances; a line for each
 * winding. PSS/E puts the impedance between two ideal transformers, one for each winding.
 */
export const readTransformer: ItemReader = (record, raw) => {
  const { network, lines } = raw;
  const third = Math.abs(record.number(2, 'bus K', 0));
  const numbers = [record.bus(0, 'I'), record.bus(1, 'J'), ...(third === 0 ? [] : [third])];
  const buses = numbers.map((number) => network.bus(number));
  const ratioCode = record.code(4, 'CW', Object.values(RATIO));
  const impedanceCode = record.code(5, 'CZ', Object.values(IMPEDANCE));
  const status = record.code(11, 'STAT', [1, 0, ...WINDING_OUT.slice(0, buses.length)]);

  const impedances = lines.continuation('a transformer');
  const reactances = PAIRS.slice(0, third === 0 ? 1 : 3).map((_, pair) =>
    reactancePu(impedances, pair, impedanceCode, network.baseMva),
  );
  const windings = buses.map((bus) => winding(lines.continuation('a transformer'), bus, ratioCode));
  if (impedanceCode !== IMPEDANCE.onSystemBase && windings.some(isRatedOffBase)) {
    network.warn(NOT_RESCALED, numbers.join('-'));
  }
  if (third === 0) addTwoWindings(raw, windings, reactances[0], status, record.id(3));
  else addThreeWindings(raw, windings, reactances, status, record.id(3));
};

/** R, X and SBASE of one pair of windings, brought to the system's MVA base. */
function reactancePu(record: RawRecord, pair: number, code: number, systemMva: number): number {
  const name = PAIRS[pair];
  const stated = record.number(3 * pair + 1, `X${name}`);
  if (code === IMPEDANCE.onSystemBase) return stated;
  const ownMva = record.number(3 * pair + 2, `SBASE${name}`, systemMva);
  if (ownMva <= 0) throw record.fault(`SBASE${name} must be above 0`);
  if (code === IMPEDANCE.onOwnBase) return (stated * systemMva) / ownMva;

  const resistance = record.number(3 * pair, `R${name}`, 0) / 1e6 / ownMva;
  if (Math.abs(resistance) > Math.abs(stated)) {
    throw record.fault(`the load loss R${name} is more than the impedance X${name} allows`);
  }
  return (Math.sign(stated) * Math.sqrt(stated ** 2 - resistance ** 2) * systemMva) / ownMva;
}

/** WINDV, NOMV, ANG and the ratings. A NOMV of 0 means the bus's base voltage. */
function winding(record: RawRecord, bus: Bus, code: number): Winding {
  const nominalKv = record.number(1, 'NOMV', 0);
  const perUnit = (kv: number) => {
    if (bus.baseKv > 0) return kv / bus.baseKv;
    throw record.fault(`this winding is given in kV, but bus ${bus.number} has no base voltage`);
  };
  let ratio = record.number(0, 'WINDV', 1);
  if (code === RATIO.kilovolts && record.fields[0]) ratio = perUnit(ratio);
  if (code === RATIO.perUnitOfWinding && nominalKv !== 0) ratio *= perUnit(nominalKv);
  if (ratio <= 0) throw record.fault('the winding ratio WINDV must be above 0');
  return { bus, ratio, record };
}

/** The manual uses NOMV only for ratios and magnetising data, but some converters go further. */
function isRatedOffBase({ bus, record }: Winding): boolean {
  return ![0, bus.baseKv].includes(record.number(1, 'NOMV', 0));
}

/** Moving the second ratio to the first winding's side multiplies the impedance by its square. */
function addTwoWindings(
  { network }: RawCase,
  windings: Winding[],
  x: number,
  status: number,
  circuit: string,
) {
  const [first, second] = windings;
  network.addBranch({
    from: first.bus.number,
    to: second.bus.number,
    circuit,
    reactancePu: x * second.ratio ** 2,
    tap: first.ratio / second.ratio,
    shiftDegrees: first.record.number(2, 'ANG', 0),
    ...ratings(first.record, 3),
    inService: status === 1,
  });
}

/** Three branches that meet at a new bus, the star point. */
function addThreeWindings(
  raw: RawCase,
  windings: Winding[],
  pairs: number[],
  status: number,
  circuit: string,
) {
  const { network } = raw;
  const star = ++raw.highestBus;
  const ends = windings.map(({ bus }) => bus.number).join('-');
  const isLive = windings.map(
    ({ bus }, i) => status !== 0 && status !== WINDING_OUT[i] && bus.type !== 4,
  );
  network.addBus({
    number: star,
    name: `Star point of ${ends}`,
    type: isLive.includes(true) ? 1 : 4,
    loadMw: 0,
    shuntMw: 0,
    area: windings[0].bus.area,
    zone: windings[0].bus.zone,
    baseKv: 0,
  });
  network.warn('Each three-winding transformer has a new bus as its star point', star);
  const branches = windings.map(({ bus, ratio, record }, i) =>
    network.addBranch({
      from: bus.number,
      to: star,
      circuit,
      reactancePu: (pairs[i] + pairs[(i + 2) % 3] - pairs[(i + 1) % 3]) / 2,
      tap: ratio,
      shiftDegrees: record.number(2, 'ANG', 0),
      ...ratings(record, 3),
      inService: isLive[i],
    }),
  );
  const buses = windings.map(({ bus }) => bus.number);
  network.addThreeWindingTransformer({ buses, circuit, starBus: star, branches });
}
