import { describeLot, toKw, toMw, type Part, type Project } from '@headroom/client-sdk';
import { object, readDocument, shape, wholeNumber } from '../../../common/json-shape';
import {
  MAX_OFFERS,
  MAX_OPTIONS,
  MAX_OPTIONS_A_BIDDER,
  MAX_OPTIONS_A_PROJECT,
  MAX_PARTS_AN_OPTION,
  MAX_PRODUCT_MW,
  MAX_PROJECTS,
  MAX_PROJECTS_A_BIDDER,
} from '../../../common/limits';
import { invalid, Refusal } from '../../../common/refusal';
import {
  fittingShare,
  misfitOf,
  mostKwAlone,
  MICRO,
  type Package,
  type Packing,
} from '../../../solver/packing';
import { listOf, name, numberFrom } from '../../inputs/fields';
import { bidderOf } from '../../lifecycle/state';
import { optionKw, type ProjectAuction, type ProjectBook } from './book';
import { packedParts } from './packages';

const anything = shape<unknown>('anything', () => true);

const PART = object<Part>({
  offer: wholeNumber(1, MAX_OFFERS),
  mw: numberFrom(0.001, MAX_PRODUCT_MW),
});

const OPTION = object<{ parts: Part[] }>({ parts: listOf(PART, 1, MAX_PARTS_AN_OPTION) });

const PROJECT = object<{ name: string; options: unknown[] }>({
  name,
  options: listOf(anything, 1, MAX_OPTIONS_A_PROJECT),
});

/** Checks the shape of a bidder's projects and gives their normal form. An empty list declares none. */
export function parseProjects(raw: unknown): Project[] {
  const entries = listOf(anything, 0, MAX_PROJECTS_A_BIDDER).read(raw, 'projects');
  return entries.map((entry, place) => {
    const { name, options } = readDocument(PROJECT, entry, `Project ${place + 1}`);
    const read = (option: unknown, index: number) => {
      const title = optionTitle(place, name, index);
      return { parts: normalParts(readDocument(OPTION, option, title).parts, title) };
    };
    return { name, options: options.map(read) };
  });
}

/** The same, for one bidder of an auction: each option must fit, and all within its eligibility. */
export function readProjects(state: ProjectAuction, bidder: number, raw: unknown): Project[] {
  const projects = parseProjects(raw);
  assertWithinSize(
    projects,
    state.book.projects.filter((project) => project.bidder !== bidder),
  );
  projects.forEach(({ name, options }, place) =>
    options.forEach(({ parts }, index) =>
      assertFitsAlone(state.book, parts, optionTitle(place, name, index)),
    ),
  );

  const { eligibilityKw } = bidderOf(state, bidder);
  const largestKw = ({ options }: Project) =>
    Math.max(...options.map((option) => optionKw(option, state.book.envelope.offers)));
  const mostKw = projects.reduce((kw, project) => kw + largestKw(project), 0);
  if (eligibilityKw !== null && mostKw > eligibilityKw) {
    throw new Refusal(
      'over-eligibility',
      `Your projects' largest options come to ${toMw(mostKw)} MW, above your eligibility of ` +
        `${toMw(eligibilityKw)} MW: declare at least ${toMw(mostKw - eligibilityKw)} MW less`,
    );
  }
  return projects;
}

export function optionTitle(
  projectPlace: number,
  projectName: string,
  optionPlace: number,
): string {
  return `Project ${projectPlace + 1} (${projectName}), option ${optionPlace + 1}`;
}

function normalParts(parts: Part[], title: string): Part[] {
  const sorted = parts.toSorted((a, b) => a.offer - b.offer);
  const repeat = sorted.find(({ offer }, place) => offer === sorted[place - 1]?.offer);
  if (repeat) throw invalid(`${title} names offer ${repeat.offer} more than once`);
  return sorted.map(({ offer, mw }) => ({ offer, mw: toMw(toKw(mw)) }));
}

function assertWithinSize(own: Project[], others: Project[]): void {
  const optionCount = (projects: Project[]) =>
    projects.reduce((count, { options }) => count + options.length, 0);
  const refuseOver = (count: number, most: number, what: string) => {
    if (count > most)
      throw new Refusal(
        'too-large',
        `There may be at most ${most} ${what}, and this makes ${count}`,
      );
  };
  refuseOver(optionCount(own), MAX_OPTIONS_A_BIDDER, "options in one bidder's projects");
  refuseOver(own.length + others.length, MAX_PROJECTS, 'projects in an auction');
  refuseOver(optionCount(own) + optionCount(others), MAX_OPTIONS, 'options in an auction');
}

/** The refusal says how much would fit, but not what limits it: that is network data. */
function assertFitsAlone(
  { envelope: { offers }, packing }: ProjectBook,
  parts: Part[],
  title: string,
): void {
  const stray = parts.find(({ offer }) => offer > offers.length);
  if (stray)
    throw invalid(
      `${title}: there is no offer ${stray.offer}, as offers run from 1 to ${offers.length}`,
    );

  const packed = packedParts(parts);
  if (clearlyFits(packing, packed) || !misfitOf(packing, [{ group: 0, parts: packed }])) return;

  const share = fittingShare(packing, packed);
  const most = parts.map(({ offer, mw }) => {
    const kw = parts.length === 1 ? mostKwAlone(packing, offer - 1) : Math.floor(toKw(mw) * share);
    return `${toMw(kw)} MW ${describeLot(offers[offer - 1])}`;
  });
  throw new Refusal(
    'does-not-fit',
    `${title} asks for ${toMw(optionKw({ parts }, offers))} MW, and would not fit even alone. The most that would is ${most.join(' with ')}`,
  );
}

/** Thousands of options are checked at once on the event loop, and most need no exact arithmetic. */
function clearlyFits({ offerKw, limits }: Packing, parts: Package['parts']): boolean {
  const loadOn = (microFactors: number[]) =>
    parts.reduce((load, { offer, kw }) => load + kw * microFactors[offer], 0);
  return (
    parts.every(({ offer, kw }) => kw <= offerKw[offer]) &&
    limits.every(
      ({ microFactors, roomKw }) =>
        loadOn(microFactors) <= Math.min(roomKw * MICRO, Number.MAX_SAFE_INTEGER),
    )
  );
}
