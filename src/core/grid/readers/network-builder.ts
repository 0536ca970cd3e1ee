import { MAX_BUS_NUMBER, MAX_NAME_LENGTH } from '../../common/limits';
import { invalid, Refusal } from '../../common/refusal';
import { plainText, someOf } from '../../files/plain-text';
import { loadsOf } from '../network';
import type {
  Branch,
  Bus,
  BusLoad,
  DcLine,
  Generator,
  MultiSectionLine,
  Network,
  NetworkFeature,
  Region,
  ThreeWindingTransformer,
} from '../network';

const MAX_BUSES = 500_000;
const MAX_ITEMS = 1_000_000;
const MAX_LOAD_PARTS = 1_000;
/** No real figure comes near this, and below it no sum or product overflows. */
const HUGE = 1e9;
const TINY = 1e-12;
const UNLIMITED_OUTPUT_MW = 1e6;

/**
 * Gathers a network for any reader, and refuses what no network can hold. Its refusals name the
 * cause, and the reader adds the line.
 */
export class NetworkBuilder {
  private readonly buses = new Map<number, Bus>();
  private readonly generators: Generator[] = [];
  private readonly branches: Branch[] = [];
  private readonly dcLines: DcLine[] = [];
  private readonly threeWindingTransformers: ThreeWindingTransformer[] = [];
  private readonly regions = { areas: new Map<number, Region>(), zones: new Map<number, Region>() };
  private readonly multiSectionLines: MultiSectionLine[] = [];
  private readonly features = new Set<NetworkFeature>();
  private readonly warnings = new Map<string, (string | number)[]>();

  constructor(
    private readonly format: string,
    readonly baseMva: number,
  ) {
    if (!(baseMva > TINY && baseMva < HUGE)) throw invalid(`the MVA base cannot be ${baseMva}`);
  }

  bus(number: number): Bus {
    const bus = this.buses.get(number);
    if (!bus) throw invalid(`bus ${number} is not among the buses`);
    return bus;
  }

  hasReferenceBus(): boolean {
    return [...this.buses.values()].some(({ type }) => type === 3);
  }

  addBus(bus: Omit<Bus, 'type'> & { type: number }): void {
    const { number, type, area, zone } = bus;
    if (!Number.isInteger(number) || number < 0 || number > MAX_BUS_NUMBER) {
      throw invalid(`${number} is not a bus number`);
    }
    if (this.buses.has(number)) throw invalid(`bus ${number} is listed twice`);
    if (type !== 1 && type !== 2 && type !== 3 && type !== 4) {
      throw invalid(`bus ${number} has type ${type}, and the types are 1 to 4`);
    }
    checkFigure(bus.loadMw, 'the load');
    checkFigure(bus.shuntMw, 'the shunt conductance');
    checkFigure(bus.baseKv, 'the base voltage');
    checkFigure(area, 'the area');
    checkRoom(this.buses.size, MAX_BUSES, 'buses');
    const name = shownName(bus.name, number);
    const { loadMw, shuntMw, baseKv } = bus;
    this.buses.set(number, { number, name, type, loadMw, shuntMw, area, zone, baseKv });
  }

  addLoad(busNumber: number, load: BusLoad): void {
    const { area, zone, mw } = load;
    checkFigure(mw, 'the load');
    checkFigure(area, 'the area');
    const bus = this.bus(busNumber);
    if (bus.loads || area !== bus.area || zone !== bus.zone) {
      bus.loads ??= loadsOf(bus).filter((part) => part.mw !== 0);
      checkRoom(bus.loads.length, MAX_LOAD_PARTS, 'areas and zones of load at one bus');
      const part = bus.loads.find((it) => it.area === area && it.zone === zone);
      if (part) part.mw += mw;
      else bus.loads.push(load);
    }
    bus.loadMw += mw;
  }

  addShunt(busNumber: number, mw: number): void {
    checkFigure(mw, 'the shunt conductance');
    this.bus(busNumber).shuntMw += mw;
  }

  addRegion(kind: 'areas' | 'zones', number: number, name: string): void {
    checkRoom(this.regions[kind].size, MAX_ITEMS, kind);
    this.regions[kind].set(number, { number, name: shownName(name, number) });
  }

  addGenerator(generator: Generator): void {
    const { bus, minMw, maxMw, inService } = generator;
    this.bus(bus);
    checkFigure(generator.setPointMw, "the generator's output");
    if (maxMw >= HUGE) generator.maxMw = UNLIMITED_OUTPUT_MW;
    if (minMw <= -HUGE) generator.minMw = -UNLIMITED_OUTPUT_MW;
    checkFigure(generator.maxMw, "the generator's maximum");
    checkFigure(generator.minMw, "the generator's minimum");
    if (inService && (maxMw >= HUGE || minMw <= -HUGE)) {
      this.warn(`Unlimited generator output is taken as ${UNLIMITED_OUTPUT_MW} MW, at buses`, bus);
    }
    if (inService && minMw > maxMw) {
      this.warn("A generator's minimum is above its maximum, at buses", bus);
    }
    checkRoom(this.generators.length, MAX_ITEMS, 'generators');
    this.generators.push(generator);
  }

  /** Returns the branch's number. */
  addBranch(branch: Branch): number {
    const { from, to, reactancePu, tap } = branch;
    this.bus(from);
    this.bus(to);
    checkFigure(reactancePu, 'the reactance');
    checkFigure(branch.shiftDegrees, 'the phase shift');
    if (tap !== 0 && !(tap > TINY && tap < HUGE)) throw invalid(`the tap ratio cannot be ${tap}`);
    if (Math.abs(reactancePu) < TINY) branch.reactancePu = 0;
    branch.rateAMw = rating(branch.rateAMw);
    branch.rateBMw = rating(branch.rateBMw);
    branch.rateCMw = rating(branch.rateCMw);
    if (from === to && branch.inService) {
      branch.inService = false;
      this.warn('A branch from a bus to itself is left out, at buses', from);
    }
    checkRoom(this.branches.length, MAX_ITEMS, 'branches');
    return this.branches.push(branch);
  }

  correctReactance(number: number, reactancePu: number): void {
    checkFigure(reactancePu, 'the corrected reactance');
    const branch = this.branches[number - 1];
    if (branch.inService && reactancePu !== branch.reactancePu) this.note('impedance-correction');
    branch.reactancePu = reactancePu;
  }

  addMultiSectionLine(line: MultiSectionLine): void {
    checkRoom(this.multiSectionLines.length, MAX_ITEMS, 'multi-section lines');
    this.multiSectionLines.push(line);
  }

  addThreeWindingTransformer(transformer: ThreeWindingTransformer): void {
    this.threeWindingTransformers.push(transformer);
  }

  /** Adds all of these, or none. */
  addDcLines(...lines: DcLine[]): void {
    for (const line of lines) {
      this.bus(line.from);
      this.bus(line.to);
      checkFigure(line.sentMw, "the DC line's flow");
      checkFigure(line.receivedMw, "the DC line's flow after losses");
    }
    checkRoom(this.dcLines.length, MAX_ITEMS, 'DC lines');
    this.dcLines.push(...lines);
  }

  note(feature: NetworkFeature): void {
    this.features.add(feature);
  }

  /** Warnings with the same words become one, which ends in a few of their examples. */
  warn(words: string, example?: string | number): void {
    const examples = this.warnings.get(words) ?? [];
    if (example !== undefined && example !== examples.at(-1)) examples.push(example);
    this.warnings.set(words, examples);
  }

  build(): Network {
    const { format, baseMva, generators, branches, dcLines, threeWindingTransformers } = this;
    if (this.buses.size === 0) throw invalid('the network has no buses');
    const warnings = [...this.warnings].map(([words, examples]) =>
      examples.length === 0 ? `${words}.` : `${words}: ${someOf(examples)}.`,
    );
    const buses = [...this.buses.values()];
    const [areas, zones] = [[...this.regions.areas.values()], [...this.regions.zones.values()]];
    const equipment = { buses, generators, branches, dcLines, threeWindingTransformers };
    const { multiSectionLines } = this;
    const features = [...this.features];
    return { format, baseMva, ...equipment, multiSectionLines, areas, zones, features, warnings };
  }
}

function checkFigure(value: number, what: string): void {
  if (Number.isNaN(value)) throw invalid(`${what} is not a number`);
  if (Math.abs(value) >= HUGE) throw invalid(`${what} cannot be ${value}`);
}

function checkRoom(count: number, limit: number, what: string): void {
  if (count >= limit) throw new Refusal('too-large', `the network has more than ${limit} ${what}`);
}

/** Files write "no limit" as 0, as Inf or as a huge figure. */
function rating(mw: number): number {
  if (mw >= HUGE) return 0;
  checkFigure(mw, 'a rating');
  if (mw < 0) throw invalid(`a rating cannot be ${mw}`);
  return mw;
}

/** Files pad names to line them up, and some give a bus its own number as its name. */
function shownName(name: string | null | undefined, number: number): string | null {
  const text = plainText((name ?? '').trim(), MAX_NAME_LENGTH).replace(/ +/g, ' ');
  return text === '' || text === String(number) ? null : text;
}
