import { invalid } from '../../common/refusal';
import { atLine } from '../../files/input-file';
import { quoted } from '../../files/plain-text';
import type { Network } from '../network';
import { interpret, type ScriptResult } from './matlab/interpreter';
import { entryOf, type Value } from './matlab/values';
import { NetworkBuilder } from './network-builder';

/** The columns that a DC model needs, from 0. Versions 1 and 2 agree on them. */
const BUS = { number: 0, type: 1, load: 2, shunt: 4, area: 6, baseKv: 9 };
const GEN = { bus: 0, output: 1, status: 7, max: 8, min: 9 };
const BRANCH = { from: 0, to: 1, x: 3, rateA: 5, rateB: 6, rateC: 7, tap: 8, shift: 9, status: 10 };
const DC_LINE = { from: 0, to: 1, status: 2, flow: 3, fixedLoss: 15, lossShare: 16 };

const VERSION_1_OUTPUTS = ['baseMVA', 'bus', 'gen', 'branch'];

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

interface Case {
  version: number;
  fields: Map<string, Value>;
  /** What the file calls a field. */
  nameOf(field: string): string;
}

export function readMatpower(text: string): Network {
  const script = interpret(text);
  const data = findCase(script);
  const network = new NetworkBuilder(`MATPOWER version ${data.version}`, baseMvaOf(data));
  addBuses(network, data);
  addGenerators(network, data);
  addBranches(network, data);
  if (data.fields.has('dcline')) addDcLines(network, data);

  for (const field of [...VERSION_1_OUTPUTS, 'dcline']) {
    for (const line of script.changes.get(data.nameOf(field)) ?? []) {
      network.warn(`Statements that change the ${field} data were applied, from lines`, line);
    }
  }
  for (const [field, what] of UNMODELLED_FIELDS) {
    const value = data.fields.get(field);
    if (!value || (value.kind === 'matrix' && value.rows === 0)) continue;
    network.warn(`The "${field}" data (${what}) is not modelled`);
  }
  return network.build();
}

/** Version 2 returns one struct, and version 1 its tables in order. A script just leaves them. */
function findCase({ outputs, variables }: ScriptResult): Case {
  const holdsBuses = (name: string) => {
    const value = variables.get(name);
    return value?.kind === 'struct' && value.fields.has('bus');
  };
  const structs = (outputs.length > 0 ? outputs.slice(0, 1) : [...variables.keys()]).filter(
    holdsBuses,
  );
  if (structs.length > 1) {
    throw invalid(`${quoted(structs[0])} and ${quoted(structs[1])} are both cases: keep one`);
  }
  const name = structs[0] ?? outputs[0];
  const struct = variables.get(name);
  if (struct?.kind === 'struct') {
    const { fields } = struct;
    return { version: versionOf(fields.get('version')), fields, nameOf: (f) => `${name}.${f}` };
  }
  if (outputs.length > 0 && outputs.length < VERSION_1_OUTPUTS.length) {
    throw invalid(`the function returns ${quoted(name)}, which the file does not set to a case`);
  }
  const nameOf = (field: string) => outputs[VERSION_1_OUTPUTS.indexOf(field)] ?? field;
  const fields = new Map<string, Value>();
  for (const field of [...VERSION_1_OUTPUTS, 'bus_name']) {
    const value = variables.get(nameOf(field));
    if (value) fields.set(field, value);
  }
  return { version: 1, fields, nameOf };
}

function versionOf(value: Value | undefined): number {
  if (!value) return 2;
  const version = value.kind === 'text' ? value.text : value.kind === 'matrix' && value.numbers[0];
  if (Number(version) === 1 || Number(version) === 2) return Number(version);
  throw invalid(`MATPOWER case format ${quoted(String(version))} is not supported: 1 and 2 are`);
}

function baseMvaOf(data: Case): number {
  const base = data.fields.get('baseMVA');
  if (base?.kind === 'matrix' && base.numbers.length === 1) return base.numbers[0];
  throw invalid(`${data.nameOf('baseMVA')} must be set to one number`);
}

function tableOf(data: Case, field: string) {
  const table = data.fields.get(field);
  if (table?.kind === 'matrix') return table;
  if (table?.kind === 'faulty') throw table.fault;
  throw invalid(`${data.nameOf(field)} ${table ? 'must be a table of numbers' : 'is missing'}`);
}

function forEachRow(
  data: Case,
  field: string,
  columns: Record<string, number>,
  read: (cell: (column: number) => number, row: number) => void,
): void {
  const table = tableOf(data, field);
  const needed = Math.max(...Object.values(columns)) + 1;
  let row = 0;
  const cell = (column: number) => entryOf(table, row, column);
  try {
    if (table.rows > 0 && table.columns < needed) {
      throw invalid(`it has ${table.columns} columns, and needs at least ${needed}`);
    }
    for (; row < table.rows; row++) read(cell, row);
  } catch (error) {
    throw atLine(table.rowLines?.[row], error, `${data.nameOf(field)} row ${row + 1}`);
  }
}

function addBuses(network: NetworkBuilder, data: Case): void {
  const names = busNames(network, data);
  forEachRow(data, 'bus', BUS, (cell, row) =>
    network.addBus({
      number: cell(BUS.number),
      name: names[row] ?? null,
      type: cell(BUS.type),
      loadMw: cell(BUS.load),
      shuntMw: cell(BUS.shunt),
      area: cell(BUS.area),
      baseKv: cell(BUS.baseKv),
    }),
  );
}

function busNames(network: NetworkBuilder, data: Case): (string | null)[] {
  const list = data.fields.get('bus_name');
  if (!list) return [];
  const rows = list.kind === 'cells' ? list.rows : [];
  const names = rows.length === 1 ? rows[0] : rows.map((row) => row[0]);
  const busCount = tableOf(data, 'bus').rows;
  if (names.length === busCount) return names;
  network.warn(`Bus names are left out: there are ${names.length} for ${busCount} buses`);
  return [];
}

function addGenerators(network: NetworkBuilder, data: Case): void {
  forEachRow(data, 'gen', GEN, (cell) =>
    network.addGenerator({
      bus: cell(GEN.bus),
      setPointMw: cell(GEN.output),
      minMw: cell(GEN.min),
      maxMw: cell(GEN.max),
      inService: isInService(cell(GEN.status)),
    }),
  );
}

function addBranches(network: NetworkBuilder, data: Case): void {
  forEachRow(data, 'branch', BRANCH, (cell) => {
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

function addDcLines(network: NetworkBuilder, data: Case): void {
  forEachRow(data, 'dcline', DC_LINE, (cell) => {
    const sentMw = cell(DC_LINE.flow);
    network.addDcLine({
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
