import { invalid } from '../../../common/refusal';
import { quoted } from '../../../files/plain-text';
import type { Bus, Network } from '../../network';
import type { Statement } from './statement';

const CIRCUIT_WORDS = ['CIRCUIT', 'CKT', 'CIR', 'ID'];

export interface DirectedBranch {
  branch: number;
  direction: 'forward' | 'reverse';
}

/** What a list names by its buses and circuit: a branch, a three-winding transformer or a multi-section line. */
export interface Element {
  buses: number[];
  circuit: string;
  branches: number[];
  /** For each of `buses`, the branch by which power leaves it. */
  outlets: DirectedBranch[];
}

export interface Unit {
  number: number;
  bus: number;
  id: string;
}

/**
 * Finds equipment as PSS/E lists name it. A MATPOWER case has no ids, so there parallel branches, and
 * the generators at a bus, count from 1 in the file's order.
 */
export class EquipmentIndex {
  /** Between them these hold each branch once, so they leave out multi-section lines. */
  readonly elements: Element[] = [];
  readonly units: Unit[] = [];
  /** Without the star points, which no list knows of. */
  readonly buses: Map<number, Bus>;
  private readonly byEnds = new Map<string, Element[]>();
  private readonly unitsByBus = new Map<number, Unit[]>();
  private readonly busesByName = new Map<string, Bus[]>();

  constructor(readonly network: Network) {
    this.buses = new Map(network.buses.map((bus) => [bus.number, bus]));
    for (const { starBus } of network.threeWindingTransformers) this.buses.delete(starBus);
    for (const bus of this.buses.values()) {
      if (bus.name) listAt(this.busesByName, squeezed(bus.name)).push(bus);
    }
    network.generators.forEach(({ bus, unit }, i) => {
      const siblings = listAt(this.unitsByBus, bus);
      this.units.push({ number: i + 1, bus, id: unit ?? String(siblings.length + 1) });
      siblings.push(this.units[i]);
    });
    network.branches.forEach(({ from, to, circuit }, i) => {
      if (!this.buses.has(to)) return;
      const id = circuit ?? String(this.between([from, to]).length + 1);
      const outlets = [forward(i + 1), { branch: i + 1, direction: 'reverse' as const }];
      this.elements.push(this.add({ buses: [from, to], circuit: id, branches: [i + 1], outlets }));
    });
    for (const { buses, circuit, branches } of network.threeWindingTransformers) {
      this.elements.push(this.add({ buses, circuit, branches, outlets: branches.map(forward) }));
    }
    for (const { buses, circuit } of network.multiSectionLines) this.addSections(buses, circuit);
  }

  /** A bus's number, or its name, perhaps with its base voltage after it. */
  takeBus(statement: Statement): number {
    statement.accept('BUS');
    const word = statement.take();
    if (/^-?\d+$/.test(word)) {
      const number = Math.abs(Number(word));
      if (this.buses.has(number)) return number;
      throw invalid(`bus ${word.slice(0, 20)} is not in the network`);
    }
    const named = (name: string) => this.busesByName.get(squeezed(name)) ?? [];
    // An extended name is twelve characters and then the voltage, with or without a blank between.
    const cuts = [12, word.lastIndexOf(' ')].filter((cut) => cut > 0 && cut < word.length);
    const found = new Set(named(word));
    for (const cut of cuts) {
      const isAtKv = ({ baseKv }: Bus) => Math.abs(baseKv - Number(word.slice(cut))) < 0.05;
      for (const bus of named(word.slice(0, cut)).filter(isAtKv)) found.add(bus);
    }
    if (found.size === 1) return [...found][0].number;
    throw invalid(`${found.size === 0 ? 'no' : 'more than one'} bus is named ${quoted(word)}`);
  }

  /**
   * The rest of a statement: `FROM BUS 1 TO BUS 2 [TO BUS 3] [CIRCUIT 1]`, or just `1 2 [3] [1]`.
   * `outlet` is the element's branch at the bus named first.
   */
  takeElement(statement: Statement): { element: Element; outlet: DirectedBranch } {
    const isWorded = statement.accept('FROM', 'AT') || statement.keyword === 'BUS';
    const buses = [this.takeBus(statement)];
    statement.accept('TO');
    buses.push(this.takeBus(statement));
    if (statement.accept('TO')) buses.push(this.takeBus(statement));
    let circuit: string | undefined;
    if (!isWorded && !statement.isDone && !CIRCUIT_WORDS.includes(statement.keyword)) {
      circuit = statement.take();
    }
    if (statement.accept(...CIRCUIT_WORDS) || (circuit && !statement.isDone)) {
      // What came before the circuit was a third bus, or 0 for none.
      if (circuit && circuit !== '0') buses.push(Number(circuit));
      circuit = statement.take();
    }
    statement.expectEnd();
    const element = this.find(buses, circuit?.toUpperCase());
    return { element, outlet: element.outlets[element.buses.indexOf(buses[0])] };
  }

  unit(bus: number, id: string): number {
    const found = this.unitsByBus.get(bus)?.filter((unit) => unit.id === id.toUpperCase()) ?? [];
    return theOnly(found, `unit ${quoted(id)} at bus ${bus}`).number;
  }

  /** With no circuit given it is 1, or the only one that there is. */
  private find(buses: number[], circuit: string | undefined): Element {
    const all = this.between(buses);
    if (!circuit && all.length === 1) return all[0];
    const id = circuit || '1';
    const kind = buses.length === 2 ? 'branch' : 'three-winding transformer';
    const found = all.filter((element) => element.circuit === id);
    return theOnly(found, `${kind} ${buses.join('-')} with circuit ${quoted(id)}`);
  }

  private between(buses: number[]): Element[] {
    return this.byEnds.get(keyOf(buses)) ?? [];
  }

  private add(element: Element): Element {
    listAt(this.byEnds, keyOf(element.buses)).push(element);
    return element;
  }

  private addSections(buses: number[], circuit: string): void {
    const joins = buses.slice(1).map((bus, i) => this.between([buses[i], bus]));
    if (joins.length < 2 || joins.some((found) => found.length !== 1)) return;
    const sections = joins.map(([section]) => section);
    const ends = [buses[0], buses[buses.length - 1]];
    const outlets = [sections[0], sections[sections.length - 1]].map(
      (section, i) => section.outlets[section.buses.indexOf(ends[i])],
    );
    this.add({ buses: ends, circuit, branches: sections.map((it) => it.branches[0]), outlets });
  }
}

function theOnly<Found>(found: Found[], what: string): Found {
  if (found.length === 1) return found[0];
  throw invalid(`the network has ${found.length === 0 ? 'no' : 'more than one'} ${what}`);
}

function forward(branch: number): DirectedBranch {
  return { branch, direction: 'forward' };
}

function keyOf(buses: number[]): string {
  return buses.toSorted((one, other) => one - other).join();
}

function squeezed(name: string): string {
  return name.trim().replace(/\s+/g, ' ').toUpperCase();
}

function listAt<Key, Value>(lists: Map<Key, Value[]>, key: Key): Value[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}
