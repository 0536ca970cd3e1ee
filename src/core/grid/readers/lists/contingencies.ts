import type { ListedEvent, NotStudied } from '@headroom/client-sdk';
import { MAX_NAME_LENGTH } from '../../../common/limits';
import { invalid, Refusal } from '../../../common/refusal';
import type { InputFile } from '../../../files/input-file';
import { plainText } from '../../../files/plain-text';
import { MAX_EVENT_SIZE, MAX_LIST_LENGTH } from '../../list-limits';
import type { Network } from '../../network';
import { EquipmentIndex, type Element } from './equipment-index';
import type { Statement } from './statement';
import { readList, type Statements } from './statements';
import { SUBSYSTEM_WORDS, Subsystems } from './subsystems';

const EVENT_START = /^(?:CONTINGENCY|SINGLE|DOUBLE)(?: |$)/;
const OUTAGE_WORDS = ['OPEN', 'TRIP', 'DISCONNECT', 'REMOVE'];
const BRANCH_WORDS = ['BRANCH', 'LINE', 'TIE', 'TRANSFORMER', 'XFMR'];
const UNIT_WORDS = ['UNIT', 'MACHINE', 'GENERATOR', 'GEN'];
const RUN_ON_STATEMENT = new RegExp(`(?:${OUTAGE_WORDS.join('|')}) .*\\bBUS \\d`);
/** Room in a name for what tells it from another of the same. */
const SUFFIX_LENGTH = 12;

export interface ContingencyList {
  events: ListedEvent[];
  notStudied: NotStudied[];
  warnings: string[];
}

type Outage = Record<'branches' | 'generators' | 'buses', number[]>;

/** Reads a PSS/E .con file. An event is taken whole, or else listed with the line that stops it. */
export function readContingencies(file: InputFile, network: Network): ContingencyList {
  return readList(file, (list) => new ContingencyReader(list, new EquipmentIndex(network)).read());
}

class ContingencyReader {
  private readonly events: ListedEvent[] = [];
  private readonly nameCounts = new Map<string, number>();
  private readonly subsystems: Subsystems;

  constructor(
    private readonly list: Statements,
    private readonly index: EquipmentIndex,
  ) {
    this.subsystems = new Subsystems(index);
  }

  read(): ContingencyList {
    const { list } = this;
    let hasAny = false;
    for (let statement = list.next(); statement; statement = list.next()) {
      hasAny ||= EVENT_START.test(statement.unquotedText);
      if (statement.accept('CONTINGENCY')) this.readEvent(statement);
      else if (statement.accept(...SUBSYSTEM_WORDS)) this.subsystems.define(statement, list);
      else if (statement.accept('SKIP')) {
        list.block(EVENT_START);
        list.leaveOut(
          'SKIP',
          statement,
          'it is not applied, so the outages that it names are kept',
        );
      } else if (!statement.accept('END', 'BUSNUMBERS', 'BUSNAMES') || !statement.isDone) {
        list.attempt(statement.text, [statement], (it) => this.readSingles(it));
      }
    }
    if (!hasAny) throw invalid('the file has no CONTINGENCY statement, so it is not a .con file');
    return { events: this.events, notStudied: list.notStudied, warnings: list.endWarnings() };
  }

  private readEvent(opening: Statement): void {
    const { list } = this;
    const name = opening.name() || `Line ${opening.line}`;
    const { body, isClosed } = list.block(EVENT_START);
    if (RUN_ON_STATEMENT.test(opening.unquotedText)) {
      return list.leaveOut(name, opening, 'a statement stands on the same line as its name');
    }
    if (body.length === 0) return list.leaveOut(name, opening, 'it takes nothing out');
    const outage: Outage = { branches: [], generators: [], buses: [] };
    if (!list.attempt(name, body, (statement) => this.readOutage(statement, outage))) return;
    if (!isClosed) return list.leaveOut(name, opening, 'it has no END, so it may be cut short');
    list.attempt(name, [opening], () => this.add(name, outage));
  }

  private readOutage(statement: Statement, outage: Outage): void {
    const { index } = this;
    if (!statement.accept(...OUTAGE_WORDS)) throw statement.notUnderstood();
    if (statement.accept(...UNIT_WORDS)) {
      const id = ['FROM', 'AT'].includes(statement.keyword) ? '1' : statement.take();
      if (!statement.accept('FROM', 'AT')) throw statement.notUnderstood();
      outage.generators.push(index.unit(index.takeBus(statement), id));
    } else if (statement.keyword === 'BUS') {
      outage.buses.push(index.takeBus(statement));
    } else if (statement.accept('THREEWINDING')) {
      // AT opens only the winding at the bus named first.
      const isOneWinding = statement.keyword === 'AT';
      const { element, outlet } = index.takeElement(statement);
      outage.branches.push(...(isOneWinding ? [outlet.branch] : element.branches));
    } else if (
      statement.accept(...BRANCH_WORDS) ||
      statement.keyword === 'FROM' ||
      statement.seesFigure
    ) {
      outage.branches.push(...index.takeElement(statement).element.branches);
    } else {
      throw statement.notUnderstood();
    }
    statement.expectEnd();
  }

  /** A statement such as SINGLE BRANCH IN AREA 1 stands for an event for each one in service there. */
  private readSingles(statement: Statement): void {
    const { index, subsystems } = this;
    const { branches, generators } = index.network;
    if (!statement.accept('SINGLE')) throw statement.notUnderstood();
    const addEach = (elements: Element[]) => {
      for (const { buses, circuit, branches: numbers } of elements) {
        if (!numbers.some((number) => branches[number - 1].inService)) continue;
        this.add(`Branch ${buses.join('-')} circuit ${circuit}`, { branches: numbers });
      }
    };
    if (statement.accept('TIE')) return addEach(subsystems.takeTies(statement).ties);
    const kind = statement.keyword;
    if (!statement.accept('BRANCH', 'LINE', 'BUS', ...UNIT_WORDS) || !statement.accept('IN')) {
      throw statement.notUnderstood();
    }
    const inside = subsystems.take(statement);
    statement.expectEnd();
    if (kind === 'BUS') {
      for (const bus of inside) this.add(`Bus ${bus}`, { buses: [bus] });
    } else if (UNIT_WORDS.includes(kind)) {
      for (const { number, bus, id } of index.units) {
        if (!inside.has(bus) || !generators[number - 1].inService) continue;
        this.add(`Unit ${id} at bus ${bus}`, { generators: [number] });
      }
    } else {
      addEach(index.elements.filter(({ buses }) => buses.every((bus) => inside.has(bus))));
    }
  }

  private add(name: string, outage: Partial<Outage>): void {
    if (this.events.length >= MAX_LIST_LENGTH) {
      throw new Refusal('too-large', `there are more than ${MAX_LIST_LENGTH} events`);
    }
    const event: ListedEvent = { name: plainText(name, MAX_NAME_LENGTH - SUFFIX_LENGTH) };
    for (const kind of ['branches', 'generators', 'buses'] as const) {
      const numbers = [...new Set(outage[kind])];
      if (numbers.length > MAX_EVENT_SIZE) throw invalid(`it has over ${MAX_EVENT_SIZE} ${kind}`);
      if (numbers.length > 0) event[kind] = numbers;
    }
    const count = (this.nameCounts.get(event.name) ?? 0) + 1;
    this.nameCounts.set(event.name, count);
    if (count > 1) event.name += ` (${count})`;
    this.events.push(event);
  }
}
