import type { Branch } from '../../network';
import type { Item } from './item';
import type { ItemReader, Ratings } from './psse-case';

const LOAD_BUS = 1;
const DEFAULT_OUTPUT_LIMIT_MW = 9999;
const DEFAULT_SWITCH_REACTANCE_PU = 0.0001;
const MAX_DUMMY_BUSES = 9;

/** The first three ratings, which revision 34 renamed from A, B and C to 1, 2 and 3. */
export function ratings(item: Item, prefix = ''): Ratings {
  return {
    rateAMw: item.number(`${prefix}rate1`, 0),
    rateBMw: item.number(`${prefix}rate2`, 0),
    rateCMw: item.number(`${prefix}rate3`, 0),
  };
}

export const readBus: ItemReader = (item, psse) => {
  const number = item.number('ibus');
  psse.network.addBus({
    number,
    name: item.text('name'),
    type: Math.abs(item.number('ide', 1)),
    loadMw: 0,
    // Only revision 30 keeps a shunt with its bus.
    shuntMw: item.number('gl', 0),
    area: item.number('area', 1),
    zone: psse.numberOr(item, 'zone', 1),
    baseKv: item.number('baskv', 0),
  });
  psse.voltages.set(number, item.number('vm', 1));
  psse.highestBus = Math.max(psse.highestBus, number);
};

export const readLoad: ItemReader = (item, psse) => {
  const { network, voltages } = psse;
  const { number: bus, area, zone } = network.bus(item.bus('ibus'));
  if (!item.isInService()) return;
  const voltage = voltages.get(bus) || 1;
  const varyingMw = item.number('ip', 0) * voltage + item.number('yp', 0) * voltage ** 2;
  if (varyingMw !== 0) {
    network.warn('Load that varies with voltage is taken at the saved voltage, at buses', bus);
  }
  const isGenerating = item.isNumber('dgenm') && item.number('dgenm') === 1;
  const generatedMw = isGenerating ? item.number('dgenp', 0) : 0;
  if (generatedMw !== 0) network.warn('Distributed generation is netted off load, at buses', bus);
  network.addLoad(bus, {
    area: psse.numberOr(item, 'area', 0) || area,
    zone: psse.numberOr(item, 'zone', 0) || zone,
    mw: item.number('pl', 0) + varyingMw - generatedMw,
  });
};

export const readFixedShunt: ItemReader = (item, { network }) => {
  network.addShunt(item.bus('ibus'), item.isInService() ? item.number('gl', 0) : 0);
};

export const readGenerator: ItemReader = (item, { network }) => {
  const bus = network.bus(item.bus('ibus'));
  const isOn = item.isInService();
  if (isOn && bus.type === LOAD_BUS) {
    network.note('generator-at-load-bus');
    network.warn(
      'A generator at a load (type 1) bus is not run, as in PSS/E. To run it, make its bus type 2',
      bus.number,
    );
  }
  network.addGenerator({
    bus: bus.number,
    unit: item.id('machid'),
    setPointMw: item.number('pg', 0),
    minMw: item.number('pb', -DEFAULT_OUTPUT_LIMIT_MW),
    maxMw: item.number('pt', DEFAULT_OUTPUT_LIMIT_MW),
    inService: isOn && bus.type !== LOAD_BUS,
  });
};

export const readBranch: ItemReader = (item, { network }) => {
  const [from, to] = [item.bus('ibus'), item.bus('jbus')];
  const inService = item.isInService();
  const isBypassed = item.number('bp', 0) === 1;
  const reactancePu = isBypassed ? 0 : item.number('xpu');
  const number = network.addBranch(lineOf(item, reactancePu, ratings(item), inService));
  if (!inService) return;
  if (isBypassed) network.warn('These branches are bypassed, and so have no reactance', number);
  network.addShunt(from, item.number('gi', 0) * network.baseMva);
  network.addShunt(to, item.number('gj', 0) * network.baseMva);
};

/** From revision 36, switching devices share named sets of ratings. */
export const readRatingSet: ItemReader = (item, { ratingSets }) => {
  ratingSets.set(item.id('rsetnam'), ratings(item));
};

/** Its status is 0 for open, 1 for closed and 2 for stuck closed. */
export const readSwitchingDevice: ItemReader = (item, { network, ratingSets }) => {
  const rated = item.text('rsetnam') === '' ? ratings(item) : ratingSets.get(item.id('rsetnam'));
  if (!rated) throw item.fault('rsetnam', 'names a rating set that the file does not have');
  const reactancePu = item.number('xpu', DEFAULT_SWITCH_REACTANCE_PU);
  network.addBranch(lineOf(item, reactancePu, rated, item.code('stat', [1, 0, 2]) !== 0));
};

/** It changes no flow, but contingency lists may name the whole line. */
export const readMultiSectionLine: ItemReader = (item, { network }) => {
  const buses = [item.bus('ibus')];
  for (let i = 1; i <= MAX_DUMMY_BUSES; i++) buses.push(item.bus(`dum${i}`, 0));
  buses.push(item.bus('jbus'));
  const circuit = item.text('mslid') === '' ? '&1' : item.id('mslid');
  network.addMultiSectionLine({ buses: buses.filter((bus) => bus !== 0), circuit });
};

export const readArea: ItemReader = (item, { network }) => {
  if (item.isNumber('iarea')) network.addRegion('areas', item.number('iarea'), item.text('arname'));
};

export const readZone: ItemReader = (item, { network }) => {
  network.addRegion('zones', item.number('izone'), item.text('zoname'));
};

function lineOf(item: Item, reactancePu: number, rated: Ratings, inService: boolean): Branch {
  const [from, to] = [item.bus('ibus'), item.bus('jbus')];
  return {
    from,
    to,
    circuit: item.id('ckt'),
    reactancePu,
    tap: 0,
    shiftDegrees: 0,
    ...rated,
    inService,
  };
}
