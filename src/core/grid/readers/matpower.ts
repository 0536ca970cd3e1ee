import { invalid } from '../../common/refusal';
import type { Network } from '../network';
import { interpret } from './matlab/interpreter';
import { asMatrix, asScalar } from './matlab/values';
import { MatpowerCase } from './matpower-case';
import { NetworkBuilder } from './network-builder';

/** The columns that a DC model needs, from 0. Versions 1 and 2 agree on them. */
const BUS = { number: 0, type: 1, load: 2, shunt: 4, area: 6, baseKv: 9 };
/** Only monitoring by zone needs it, so a case may stop short of it. */
const ZONE_COLUMN = 10;
const GEN = { bus: 0, output: 1, status: 7, max: 8, min: 9 };
const BRANCH = { from: 0, to: 1, x: 3, rateA: 5, rateB: 6, rateC: 7, tap: 8, shift: 9, status: 10 };
const DC_LINE = { from: 0, to: 1, status: 2, flow: 3, fixedLoss: 15, lossShare: 16 };

/** Tables from MATPOWER's extensions and other tools that bear on flows or limits. */
const UNMODELLED_FIELDS = new Map([
  ['if', 'interface limits'],
  ['storage', 'storage'],
  ['switch', 'switches'],
  ['busdc', 'a DC grid'],
  ['dcbus', 'a DC grid'],
  ['bus3p', 'a three-phase network'],
  ['A', 'added constraints'],
]);

export function readMatpower(text: string): Network {
  const data = new MatpowerCase(interpret(text));
  const format = `MATPOWER version ${data.version()}`;
  const network = data.read('baseMVA', (base) => new NetworkBuilder(format, asScalar(base)));
  addBuses(network, data);
  addGenerators(network, data);
  addBranches(network, data);
  if (data.field('dcline')) addDcLines(network, data);

  for (const field of ['baseMVA', 'bus', 'gen', 'branch', 'dcline']) {
    for (const line of data.linesOf(field).slice(1)) {
      network.warn(`Statements that change the ${field} data were applied, from lines`, line);
    }
  }
  for (const [field, what] of UNMODELLED_FIELDS) {
    const value = data.field(field);
    if (!value || (value.kind === 'matrix' && value.rows === 0)) continue;
    network.warn(`The "${field}" data (${what}) is not modelled`);
  }
  return network.build();
}

function addBuses(network: NetworkBuilder, data: MatpowerCase): void {
  const names = busNames(network, data);
  const hasZones = data.read('bus', asMatrix).columns > ZONE_COLUMN;
  data.forEachRow('bus', BUS, (cell, row) =>
    network.addBus({
      number: cell(BUS.number),
      name: names[row] ?? null,
      type: cell(BUS.type),
      loadMw: cell(BUS.load),
      shuntMw: cell(BUS.shunt),
      area: cell(BUS.area),
      zone: hasZones && Number.isFinite(cell(ZONE_COLUMN)) ? cell(ZONE_COLUMN) : 1,
      baseKv: cell(BUS.baseKv),
    }),
  );
}

function busNames(network: NetworkBuilder, data: MatpowerCase): (string | null)[] {
  const list = data.field('bus_name');
  if (!list) return [];
  const rows = list.kind === 'cells' ? list.rows : [];
  const names = rows.length === 1 ? rows[0] : rows.map((row) => row[0]);
  const busCount = data.read('bus', asMatrix).rows;
  if (names.length === busCount) return names;
  network.warn(`Bus names are left out: there are ${names.length} for ${busCount} buses`);
  return [];
}

function addGenerators(network: NetworkBuilder, data: MatpowerCase): void {
  data.forEachRow('gen', GEN, (cell) =>
    network.addGenerator({
      bus: cell(GEN.bus),
      setPointMw: cell(GEN.output),
      minMw: cell(GEN.min),
      maxMw: cell(GEN.max),
      inService: isInService(cell(GEN.status)),
    }),
  );
}

function addBranches(network: NetworkBuilder, data: MatpowerCase): void {
  data.forEachRow('branch', BRANCH, (cell) => {
    const status = cell(BRANCH.status);
    // MATPOWER multiplies the susceptance by the status, so no other figure means on or off.
    if (status !== 0 && status !== 1) throw invalid(`the status must be 0 or 1, not ${status}`);
    network.addBranch({
      from: cell(BRANCH.from),
      to: cell(BRANCH.to),
      reactancePu: cell(BRANCH.x),
      tap: cell(BRANCH.tap),
      shiftDegrees: cell(BRANCH.shift),
      rateAMw: cell(BRANCH.rateA),
      rateBMw: cell(BRANCH.rateB),
      rateCMw: cell(BRANCH.rateC),
      inService: status === 1,
    });
  });
}

function addDcLines(network: NetworkBuilder, data: MatpowerCase): void {
  data.forEachRow('dcline', DC_LINE, (cell) => {
    const sentMw = cell(DC_LINE.flow);
    network.addDcLines({
      from: cell(DC_LINE.from),
      to: cell(DC_LINE.to),
      sentMw,
      receivedMw: sentMw - cell(DC_LINE.fixedLoss) - cell(DC_LINE.lossShare) * sentMw,
      inService: isInService(cell(DC_LINE.status)),
    });
  });
}

function isInService(status: number): boolean {
  if (Number.isNaN(status)) throw invalid('the status is not a number');
  return status > 0;
}
