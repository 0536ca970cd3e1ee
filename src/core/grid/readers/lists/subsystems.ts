import { invalid, Refusal } from '../../../common/refusal';
import { quoted } from '../../../files/plain-text';
import type { Bus } from '../../network';
import type { Element, EquipmentIndex } from './equipment-index';
import type { Statement } from './statement';
import type { Statements } from './statements';

export const SUBSYSTEM_WORDS = ['SUBSYSTEM', 'SYSTEM'];
/** One of these inside a definition shows that its END is lost. */
const OUTER_WORDS = ['MONITOR', 'MON', 'INTERFACE', 'BRANCHES', 'CONTINGENCY', 'SINGLE'];
/** Each takes a pass over the network. */
const MAX_SELECTIONS = 2_000;
const KV_TOLERANCE = 0.05;

type Attribute = keyof Pick<Bus, 'number' | 'area' | 'zone' | 'baseKv'>;
const ONE_VALUE: Record<string, Attribute> = { AREA: 'area', ZONE: 'zone', KV: 'baseKv' };
const RANGE: Record<string, Attribute> = {
  BUSES: 'number',
  AREAS: 'area',
  ZONES: 'zone',
  KVRANGE: 'baseKv',
};

interface Selection {
  attribute: Attribute;
  buses: number[];
}

/** Sets of buses: an area, a zone, a voltage, or a subsystem that the same file defines. */
export class Subsystems {
  private readonly defined = new Map<string, Set<number>>();
  private selectionCount = 0;

  constructor(private readonly index: EquipmentIndex) {}

  /** Reads a definition as a .sub file has it, from its label to its END. */
  define(opening: Statement, list: Statements): void {
    const label = opening.isDone ? '' : opening.take().toUpperCase();
    const buses = new Set<number>();
    let join: Selection[] | null = null;
    let [isOpen, isUnderstood] = [true, true];
    const read = (statement: Statement) => {
      while (isOpen && !statement.isDone) {
        if (statement.accept('END')) {
          for (const bus of join ? joined(join) : []) buses.add(bus);
          [isOpen, join] = [join !== null, null];
        } else if (statement.accept('JOIN')) {
          join = [];
          if (!statement.isDone && !startsSelection(statement)) statement.take();
        } else if (join) join.push(this.select(statement));
        else for (const bus of this.select(statement).buses) buses.add(bus);
      }
    };
    for (let next: Statement | undefined = opening; next; next = isOpen ? list.next() : undefined) {
      if (OUTER_WORDS.includes(next.keyword) && next !== opening) break;
      if (!list.attempt(`Subsystem ${label}`, [next], read)) isUnderstood = false;
    }
    if (isOpen) throw invalid(`subsystem ${quoted(label)} from line ${opening.line} has no END`);
    if (isUnderstood) this.defined.set(label, buses);
    else this.defined.delete(label);
  }

  /** `SUBSYSTEM name`, or selections such as `AREA 1 KV 230`, all of which must hold. */
  take(statement: Statement): Set<number> {
    if (statement.accept(...SUBSYSTEM_WORDS)) {
      this.countSelection();
      const label = statement.take();
      const buses = this.defined.get(label.toUpperCase());
      if (buses) return buses;
      throw invalid(
        `subsystem ${quoted(label)} is not defined: put the .sub file's text above this line`,
      );
    }
    const selections = [this.select(statement)];
    while (startsSelection(statement)) selections.push(this.select(statement));
    return new Set(joined(selections));
  }

  /** The rest of a statement such as `FROM AREA 1 [TO AREA 2]`. `inside` is the side named first. */
  takeTies(statement: Statement): { ties: Element[]; inside: Set<number> } {
    statement.accept('FROM');
    const inside = this.take(statement);
    const beyond = statement.accept('TO') ? this.take(statement) : null;
    statement.expectEnd();
    const isBeyond = (bus: number) => !inside.has(bus) && (beyond?.has(bus) ?? true);
    const ties = this.index.elements.filter(
      ({ buses }) => buses.some((bus) => inside.has(bus)) && buses.some(isBeyond),
    );
    return { ties, inside };
  }

  private select(statement: Statement): Selection {
    const { keyword } = statement;
    if (keyword === 'BUS') return { attribute: 'number', buses: [this.index.takeBus(statement)] };
    if (!startsSelection(statement)) throw statement.notUnderstood();
    this.countSelection();
    statement.take();
    const attribute = ONE_VALUE[keyword] ?? RANGE[keyword];
    const least = statement.seesFigure ? statement.figure() : this.takeNamed(statement, attribute);
    const most = keyword in RANGE ? statement.figure() : least;
    const slack = attribute === 'baseKv' ? KV_TOLERANCE : 0;
    const buses = [];
    for (const bus of this.index.buses.values()) {
      if (bus[attribute] >= least - slack && bus[attribute] <= most + slack) buses.push(bus.number);
    }
    if (buses.length > 0) return { attribute, buses };
    throw invalid(
      `the network has no bus in ${keyword} ${least}${most === least ? '' : ` ${most}`}`,
    );
  }

  private takeNamed(statement: Statement, attribute: Attribute): number {
    const { areas, zones } = this.index.network;
    const regions = { area: areas, zone: zones, number: [], baseKv: [] }[attribute];
    const wanted = statement.take().toUpperCase();
    const found = regions.filter(({ name }) => name?.toUpperCase() === wanted);
    if (found.length !== 1) throw statement.notUnderstood();
    return found[0].number;
  }

  private countSelection(): void {
    if (++this.selectionCount <= MAX_SELECTIONS) return;
    throw new Refusal(
      'too-large',
      `areas, zones and the like are named over ${MAX_SELECTIONS} times`,
    );
  }
}

function startsSelection({ keyword }: Statement): boolean {
  return keyword === 'BUS' || keyword in ONE_VALUE || keyword in RANGE;
}

/** In a JOIN, selections of one kind add up, and a bus must be in each kind. */
function joined(selections: Selection[]): number[] {
  const kinds = new Map<Attribute, Set<number>>();
  for (const { attribute, buses } of selections) {
    const kind = kinds.get(attribute) ?? new Set();
    for (const bus of buses) kind.add(bus);
    kinds.set(attribute, kind);
  }
  const [first = [], ...others] = kinds.values();
  return [...first].filter((bus) => others.every((kind) => kind.has(bus)));
}
