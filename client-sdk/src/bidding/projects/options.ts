import type { Offer, Part, ProjectOption } from '../../wire';
import { toKw, toMw } from '../quantities';

/** A project as its developer would say it: "300 MW at one of these two sites, and nothing below 200". */
export interface ProjectNeed {
  /** Any one of these sites will do. */
  buses: number[];
  fullMw: number;
  /** The least size worth building. The default is the full size. */
  leastMw?: number;
  /** How many sizes to bid on, evenly spaced from the full to the least. The default is 3. */
  sizes?: number;
  /** The most of the full size that may be flexible. Smaller sizes keep that share. */
  flexibleMw?: number;
  /** With dated offers: the day from which the power is needed. The default is the first on offer. */
  from?: string;
  /** With dated offers: the load before it reaches the full size on `from`, earliest first. */
  ramp?: { from: string; mw: number }[];
}

const DEFAULT_SIZES = 3;

/**
 * The options that meet a need: at each site each size, all firm and, if some may be flexible, also
 * with that share flexible. One that asks more of an offer than it has is left out; whether the rest
 * fit the network is for the server to say.
 * @example optionsFor(snapshot.offers, { buses: [118, 218], fullMw: 300, leastMw: 200 })
 */
export function optionsFor(offers: readonly Offer[], need: ProjectNeed): ProjectOption[] {
  assertSound(offers, need);
  const flexibleShares = need.flexibleMw ? [0, need.flexibleMw / need.fullMw] : [0];
  const options = [...new Set(need.buses)].flatMap((bus) =>
    sizesKw(need).flatMap((sizeKw) =>
      flexibleShares.map((share) => partsAt(offers, bus, stepsOf(need, sizeKw), share)),
    ),
  );
  const onOffer = options.filter((parts) => parts !== null);
  const distinct = new Map(onOffer.map((parts) => [JSON.stringify(parts), { parts }]));
  return [...distinct.values()];
}

/**
 * The parts that are in force when an option's load is greatest, and the latest such time. Their MW
 * are the option's. Without dates that is every part; with them, flexible parts follow one another.
 */
export function peakParts<Item extends Part>(
  parts: readonly Item[],
  offers: readonly Offer[],
): Item[] {
  const inForceOn = (day: string) =>
    parts.filter(({ offer }) => {
      const { from = '', until } = offers[offer - 1];
      return from <= day && (!until || day < until);
    });
  const kwOf = (some: Item[]) => some.reduce((kw, { mw }) => kw + toKw(mw), 0);
  const days = new Set(parts.map(({ offer }) => offers[offer - 1].from ?? ''));
  return [...days]
    .sort()
    .map(inForceOn)
    .reduce((peak, later) => (kwOf(later) >= kwOf(peak) ? later : peak));
}

function assertSound(offers: readonly Offer[], need: ProjectNeed): void {
  const { buses, fullMw, leastMw = fullMw, flexibleMw = 0, sizes = 1, from, ramp = [] } = need;
  const stray = buses.find((bus) => !offers.some((offer) => offer.bus === bus));
  const steps = [...ramp, { from: from ?? '', mw: fullMw }];
  const faults: [boolean, string][] = [
    [stray !== undefined, `Nothing is on offer at bus ${stray}`],
    [!(toKw(fullMw) > 0), 'The full size must be 0.001 MW or more'],
    [
      !(toKw(leastMw) > 0 && leastMw <= fullMw),
      'The least size must be above 0 and at most the full size',
    ],
    [!(flexibleMw >= 0 && flexibleMw <= fullMw), 'The flexible MW must be from 0 to the full size'],
    [!(Number.isInteger(sizes) && sizes >= 1 && sizes <= 100), 'There can be 1 to 100 sizes'],
    [
      ramp.some(
        (step, place) =>
          !(step.mw > 0 && step.mw <= steps[place + 1].mw && step.from < steps[place + 1].from),
      ),
      'A ramp must rise, in order of its days, to the full size on the day in `from`',
    ],
  ];
  const fault = faults.find(([isSo]) => isSo);
  if (fault) throw new RangeError(fault[1]);
}

function sizesKw({ fullMw, leastMw = fullMw, sizes = DEFAULT_SIZES }: ProjectNeed): number[] {
  const [fullKw, leastKw] = [toKw(fullMw), toKw(leastMw)];
  const stepKw = (fullKw - leastKw) / Math.max(1, sizes - 1);
  return Array.from({ length: sizes }, (_, place) => Math.round(fullKw - place * stepKw));
}

/** From this day on the load is `kw` in all. A step with no day starts with the first offer. */
interface Step {
  from?: string;
  kw: number;
}

function stepsOf({ from, ramp = [] }: ProjectNeed, sizeKw: number): Step[] {
  const early = ramp.map((step) => ({ from: step.from, kw: Math.min(toKw(step.mw), sizeKw) }));
  return [...early, { from, kw: sizeKw }];
}

/**
 * Firm capacity runs on, so each period buys only what it adds. Flexible capacity ends with its
 * period, so each period buys all of its own. Null if the site's offers cannot give this.
 */
function partsAt(
  offers: readonly Offer[],
  bus: number,
  steps: Step[],
  flexibleShare: number,
): Part[] | null {
  const startOf = (offer: Offer) => offer.from ?? '';
  const starts = [...new Set(offers.map(startOf))].sort();
  const periodOf = (day = starts[0]) => starts.filter((start) => start <= day).length - 1;
  if (periodOf(steps[0].from) < 0) return null;

  const parts: Part[] = [];
  let firmKw = 0;
  for (const [period, start] of starts.entries()) {
    const loadKw = steps.filter(({ from }) => periodOf(from) <= period).pop()?.kw ?? 0;
    const flexibleKw = Math.min(Math.round(loadKw * flexibleShare), loadKw - firmKw);
    const wanted = { firm: loadKw - flexibleKw - firmKw, flexible: flexibleKw };
    firmKw += wanted.firm;
    for (const [kind, kw] of Object.entries(wanted).filter(([, kw]) => kw > 0)) {
      const place = offers.findIndex(
        (offer) => offer.bus === bus && offer.kind === kind && startOf(offer) === start,
      );
      if (place < 0 || kw > toKw(offers[place].mw)) return null;
      parts.push({ offer: place + 1, mw: toMw(kw) });
    }
  }
  return parts.sort((a, b) => a.offer - b.offer);
}
