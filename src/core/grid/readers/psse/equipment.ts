import type { ItemReader } from './raw-case';
import type { RawRecord } from './record';

const AREA_FIELDS = 5;
const DEFAULT_OUTPUT_LIMIT_MW = 9999;
const DEFAULT_SWITCH_REACTANCE_PU = 0.0001;

/** The first three ratings, which revision 34 renamed from A, B and C to 1, 2 and 3. */
export function ratings(record: RawRecord, first: number) {
  return {
    rateAMw: record.number(first, 'the first rating', 0),
    rateBMw: record.number(first + 1, 'the second rating', 0),
    rateCMw: record.number(first + 2, 'the third rating', 0),
  };
}

/** I, NAME, BASKV, IDE, AREA, ZONE, OWNER, VM */
export const readBus: ItemReader = (record, raw) => {
  const number = record.number(0, 'the bus number');
  raw.network.addBus({
    number,
    name: record.text(1),
    type: Math.abs(record.number(3, 'IDE', 1)),
    loadMw: 0,
    shuntMw: 0,
    area: record.number(4, 'AREA', 1),
    zone: record.number(5, 'ZONE', 1),
    baseKv: record.number(2, 'BASKV', 0),
  });
  raw.voltages.set(number, record.number(7, 'VM', 1));
  raw.highestBus = Math.max(raw.highestBus, number);
};

/** I, ID, STATUS, AREA, ZONE, PL, QL, IP, IQ, YP, YQ, OWNER, SCALE, INTRPT, DGENP, DGENQ, DGENF */
export const readLoad: ItemReader = (record, { network, voltages, revision }) => {
  const { number: bus, area, zone } = network.bus(record.bus(0, 'I'));
  if (!record.isInService(2)) return;
  const voltage = voltages.get(bus) || 1;
  const varyingMw = record.number(7, 'IP', 0) * voltage + record.number(9, 'YP', 0) * voltage ** 2;
  if (varyingMw !== 0) {
    network.warn('Load that varies with voltage is taken at the saved voltage, at buses', bus);
  }
  const isGenerating = revision >= 34 && record.isNumber(16) && record.number(16, 'DGENF') === 1;
  const generatedMw = isGenerating ? record.number(14, 'DGENP', 0) : 0;
  if (generatedMw !== 0) network.warn('Distributed generation is netted off load, at buses', bus);
  network.addLoad(bus, {
    area: record.number(3, 'AREA', 0) || area,
    zone: record.number(4, 'ZONE', 0) || zone,
    mw: record.number(5, 'PL', 0) + varyingMw - generatedMw,
  });
};

/** I, ID, STATUS, GL */
export const readFixedShunt: ItemReader = (record, { network }) => {
  const mw = record.isInService(2) ? record.number(3, 'GL', 0) : 0;
  network.addShunt(record.bus(0, 'I'), mw);
};

/** I, ID, PG, QG, QT, QB, VS, IREG, (NREG from 35), MBASE, ZR, ZX, RT, XT, GTAP, STAT, RMPCT, PT, PB */
export const readGenerator: ItemReader = (record, { network, revision }) => {
  const status = revision >= 35 ? 15 : 14;
  // Read one place early, GTAP would pass for the status and RMPCT for the maximum.
  if (record.text(status).includes('.') && /^[01]$/.test(record.text(status + 1))) {
    throw record.fault(`this generator has one field more than revision ${revision} lays down`);
  }
  network.addGenerator({
    bus: record.bus(0, 'I'),
    unit: record.id(1),
    setPointMw: record.number(2, 'PG', 0),
    minMw: record.number(status + 3, 'PB', -DEFAULT_OUTPUT_LIMIT_MW),
    maxMw: record.number(status + 2, 'PT', DEFAULT_OUTPUT_LIMIT_MW),
    inService: record.isInService(status),
  });
};

/** I, J, CKT, R, X, B, 3 ratings (from 34: NAME and 12 ratings), GI, BI, GJ, BJ, ST */
export const readBranch: ItemReader = (record, { network, revision }) => {
  const [firstRating, firstShunt] = revision >= 34 ? [7, 19] : [6, 9];
  if (revision >= 34 && record.isNumber(6)) {
    throw record.fault(`field 7 is a number, where revision ${revision} has the branch's name`);
  }
  const [from, to] = [record.bus(0, 'I'), record.bus(1, 'J')];
  const inService = record.isInService(firstShunt + 4);
  network.addBranch({
    from,
    to,
    circuit: record.id(2),
    reactancePu: record.number(4, 'X'),
    tap: 0,
    shiftDegrees: 0,
    ...ratings(record, firstRating),
    inService,
  });
  if (!inService) return;
  network.addShunt(from, record.number(firstShunt, 'GI', 0) * network.baseMva);
  network.addShunt(to, record.number(firstShunt + 2, 'GJ', 0) * network.baseMva);
};

/** I, J, CKT, X, 12 ratings, STAT (0 open, 1 closed, 2 stuck closed) */
export const readSwitchingDevice: ItemReader = (record, { network }) => {
  network.addBranch({
    from: record.bus(0, 'I'),
    to: record.bus(1, 'J'),
    circuit: record.id(2),
    reactancePu: record.number(3, 'X', DEFAULT_SWITCH_REACTANCE_PU),
    tap: 0,
    shiftDegrees: 0,
    ...ratings(record, 4),
    inService: record.code(16, 'STAT', [1, 0, 2]) !== 0,
  });
};

/**
 * NAME, MDC, RDC, SETVL, VSCHD, then a line for the rectifier and one for the inverter. MDC is 0
 * for blocked, 1 for SETVL in MW and 2 for amperes. A negative SETVL is measured at the inverter.
 */
export const readDcLine: ItemReader = (record, { network, lines }) => {
  const mode = record.code(1, 'MDC', [0, 1, 2]);
  const setting = mode === 0 ? 0 : Math.abs(record.number(3, 'SETVL'));
  const mw = mode === 2 ? (setting * record.number(4, 'VSCHD')) / 1000 : setting;
  const from = lines.continuation('a DC line').bus(0, 'IPR');
  const to = lines.continuation('a DC line').bus(0, 'IPI');
  network.addDcLine({ from, to, sentMw: mw, receivedMw: mw, inService: mode !== 0 });
  if (mode !== 0) network.warn('DC lines carry their set flow without loss', `${from}-${to}`);
};

/** I, ISW, PDES, PTOL, ARNAME */
export const readArea: ItemReader = (record, { network }) => {
  // One stray 0 would put the transformers here unseen.
  if (record.fields.filter(Boolean).length > AREA_FIELDS) {
    throw record.fault('this is too long to be an area: a section is out of order');
  }
  network.addRegion('areas', record.number(0, 'the area number'), record.text(4));
};

/** I, ZONAME */
export const readZone: ItemReader = (record, { network }) => {
  if (record.isNumber(0)) network.addRegion('zones', record.number(0, 'I'), record.text(1));
};
