import type {
  Monitor,
  MonitoredInterface,
  NotStudied,
  RatingChoice,
  RatingName,
} from '@headroom/client-sdk';
import { MAX_PRODUCT_MW } from '../../../common/limits';
import { invalid, Refusal } from '../../../common/refusal';
import type { InputFile } from '../../../files/input-file';
import { someOf } from '../../../files/plain-text';
import { sum } from '../../figures';
import { MAX_INTERFACE_BRANCHES, MAX_INTERFACES } from '../../list-limits';
import type { Network } from '../../network';
import { EquipmentIndex, type DirectedBranch } from './equipment-index';
import type { Statement } from './statement';
import { readList, type Statements } from './statements';
import { SUBSYSTEM_WORDS, Subsystems } from './subsystems';

const MONITOR_WORDS = ['MONITOR', 'MON'];
const BRANCH_WORDS = ['BRANCHES', 'LINES', 'BRANCH', 'LINE', 'TRANSFORMERS', 'BREAKERS'];
const STATEMENT_START = /^(?:MONITOR|MON|INTERFACE|BRANCHES)(?: |$)/;
/** An interface's members may be written as statements of their own. */
const AFTER_INTERFACE = new RegExp(`^(?!MONITOR (?:TIES|BRANCH|LINE) )${STATEMENT_START.source}`);
const RATINGS = ['A', 'B', 'C'] as const;

export interface MonitoredList {
  monitor: Monitor;
  notStudied: NotStudied[];
  warnings: string[];
}

/**
 * Reads a PSS/E .mon file. Watching too few branches would overstate capacity, so if any statement
 * that picks branches is not understood, all are watched. `ratings` picks among an interface's own.
 */
export function readMonitored(
  file: InputFile,
  network: Network,
  ratings: RatingChoice = {},
): MonitoredList {
  return readList(file, (list) =>
    new MonitorReader(list, new EquipmentIndex(network), ratings).read(),
  );
}

class MonitorReader {
  private readonly branches = new Set<number>();
  private readonly interfaces: MonitoredInterface[] = [];
  /** The lines that may have been meant to pick branches. */
  private readonly unreadLines: number[] = [];
  private readonly subsystems: Subsystems;
  private picksAll = false;

  constructor(
    private readonly list: Statements,
    private readonly index: EquipmentIndex,
    private readonly ratings: RatingChoice,
  ) {
    this.subsystems = new Subsystems(index);
  }

  read(): MonitoredList {
    const { list } = this;
    let hasAny = false;
    for (let statement = list.next(); statement; statement = list.next()) {
      hasAny ||= STATEMENT_START.test(statement.unquotedText);
      statement.accept(...MONITOR_WORDS);
      if (statement.accept(...SUBSYSTEM_WORDS)) this.subsystems.define(statement, list);
      else if (statement.accept('INTERFACE')) this.readInterface(statement);
      else if (statement.accept('VOLTAGE', 'VOLTAGES')) {
        list.leaveOut(statement.text, statement, 'a DC model has no voltages');
      } else if (!statement.accept('END', 'BUSNUMBERS', 'BUSNAMES') || !statement.isDone) {
        this.pick(statement, (it) => this.readBranches(it));
      }
    }
    if (!hasAny) throw invalid('the file has no MONITOR statement, so it is not a .mon file');
    const monitor: Monitor = { interfaces: this.interfaces };
    const warnings = list.endWarnings();
    const doubt = this.reasonToMonitorAll();
    if (doubt) warnings.push(`Every branch is monitored, since ${doubt}.`);
    else if (!this.picksAll)
      monitor.branches = [...this.branches].sort((one, other) => one - other);
    return { monitor, notStudied: list.notStudied, warnings };
  }

  private reasonToMonitorAll(): string | null {
    if (this.picksAll) return null;
    if (this.unreadLines.length > 0) {
      return `these lines of the .mon file could not be applied: ${someOf(this.unreadLines)}`;
    }
    return this.branches.size === 0 ? 'the .mon file picks none' : null;
  }

  private pick(statement: Statement, read: (statement: Statement) => void): void {
    if (!this.list.attempt(statement.text, [statement], read))
      this.unreadLines.push(statement.line);
  }

  private readBranches(statement: Statement): void {
    const { index, subsystems } = this;
    const add = (numbers: number[]) => numbers.forEach((number) => this.branches.add(number));
    const isAll = statement.accept('ALL');
    if (statement.accept('TIES', 'TIE')) {
      return add(subsystems.takeTies(statement).ties.flatMap(({ branches }) => branches));
    }
    if (!statement.accept(...BRANCH_WORDS)) throw statement.notUnderstood();
    if (statement.accept('IN')) {
      const inside = subsystems.take(statement);
      statement.accept('3WLOWVOLTAGE');
      statement.expectEnd();
      for (const { buses, branches } of index.elements) {
        // A winding ends at the star point, which lies wherever its own bus does.
        if (buses.length > 2) add(branches.filter((_, i) => inside.has(buses[i])));
        else if (buses.every((bus) => inside.has(bus))) add(branches);
      }
    } else if (!statement.isDone) {
      add(index.takeElement(statement).element.branches);
    } else if (isAll) {
      this.picksAll = true;
    } else {
      const { body, isClosed } = this.list.block(STATEMENT_START);
      for (const member of body) {
        member.accept(...BRANCH_WORDS);
        this.pick(member, (it) => add(index.takeElement(it).element.branches));
      }
      if (!isClosed) throw invalid('the list has no END, so it may be cut short');
    }
  }

  /** With a member missing the sum would mean something else, so an interface is taken whole or not at all. */
  private readInterface(opening: Statement): void {
    const { list } = this;
    const name = opening.name('RATING', 'RATINGS', 'LIMIT') || `Line ${opening.line}`;
    const { body, isClosed } = list.block(AFTER_INTERFACE);
    const members: DirectedBranch[] = [];
    const isRead = list.attempt(`Interface ${name}`, body, (it) => this.readMember(it, members));
    if (!isRead) return;
    list.attempt(`Interface ${name}`, [opening], () => {
      if (!isClosed) throw invalid('it has no END, so it may be cut short');
      if (members.length === 0) throw invalid('it has no branches');
      if (new Set(members.map(({ branch }) => branch)).size < members.length) {
        throw invalid('it names a branch twice');
      }
      if (this.interfaces.length >= MAX_INTERFACES) {
        throw new Refusal('too-large', `there are more than ${MAX_INTERFACES} interfaces`);
      }
      this.interfaces.push({ name, branches: members, ...this.limitsOf(opening, members) });
    });
  }

  private readMember(statement: Statement, members: DirectedBranch[]): void {
    statement.accept('MONITOR');
    if (statement.accept('TIES')) {
      const { ties, inside } = this.subsystems.takeTies(statement);
      for (const { buses, outlets } of ties)
        members.push(...outlets.filter((_, i) => inside.has(buses[i])));
    } else {
      statement.accept(...BRANCH_WORDS);
      members.push(this.index.takeElement(statement).outlet);
    }
    if (members.length > MAX_INTERFACE_BRANCHES) {
      throw invalid(`it has more than ${MAX_INTERFACE_BRANCHES} branches`);
    }
  }

  /** `RATING a [b [c]] MW`, or else the sum of the members' ratings. It holds both ways, as a branch's does. */
  private limitsOf(opening: Statement, members: DirectedBranch[]) {
    let stated: number[] = [];
    if (opening.accept('RATING', 'RATINGS', 'LIMIT')) {
      do stated.push(opening.figure());
      while (opening.seesFigure);
      opening.accept('MW', 'MVA');
    } else {
      stated = RATINGS.map((rating) => this.summedRatingMw(members, rating));
    }
    opening.expectEnd();
    const upTo = (rating: RatingName) =>
      stated.slice(0, RATINGS.indexOf(rating) + 1).findLast((mw) => mw !== 0);
    const limitMw = upTo(this.ratings.normal ?? 'A') ?? 0;
    const emergencyLimitMw = upTo(this.ratings.emergency ?? 'C') ?? limitMw;
    if (![limitMw, emergencyLimitMw].every((mw) => mw > 0 && mw <= MAX_PRODUCT_MW)) {
      throw invalid(`it needs a RATING above 0 and up to ${MAX_PRODUCT_MW} MW`);
    }
    return { limitMw, emergencyLimitMw, reverseLimitMw: limitMw };
  }

  /** 0 if any member is unlimited. */
  private summedRatingMw(members: DirectedBranch[], rating: RatingName): number {
    const ratingsMw = members
      .map(({ branch }) => this.index.network.branches[branch - 1])
      .filter(({ inService }) => inService)
      .map((branch) => branch[`rate${rating}Mw`]);
    return ratingsMw.includes(0) ? 0 : sum(ratingsMw);
  }
}
