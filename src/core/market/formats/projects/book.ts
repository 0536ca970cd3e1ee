import {
  type AnyMarketEvent,
  divideRoundingUp,
  type Envelope,
  formatMoney,
  type Money,
  type Offer,
  parseMoney,
  type Part,
  peakParts,
  type PlacedProjectBid,
  type Project,
  type ProjectOption,
  type ProjectRound,
  type ProjectRules,
  projectsAfter,
  type ProjectsDeclared,
  type ProjectSituation,
  type ProjectStanding,
  type Rules,
  toKw,
  toMw,
} from '@headroom/client-sdk';
import type { Packing } from '../../../solver/packing';
import { type AuctionState, bidderOf } from '../../lifecycle/state';
import type { BookChanges, Opening } from '../format';
import { ownRows } from '../own-rows';
import { packingOf } from './envelope';

/** The envelope on sale, the projects, and the bids that stand on them. */
export interface ProjectBook {
  /** `envelope` and `packing` say the same, for the wire and in whole numbers. */
  readonly envelope: Envelope;
  readonly packing: Packing;
  /** By bidder, then project. */
  readonly projects: ProjectStanding[];
  readonly winners: PlacedProjectBid[];
  readonly bidCount: number;
}

export type ProjectAuction = AuctionState<ProjectBook>;

export function isProjectAuction(state: AuctionState): state is ProjectAuction {
  return state.rules.format === 'projects';
}

export function situationFor(state: ProjectAuction, bidder: number): ProjectSituation {
  const { budget } = bidderOf(state, bidder);
  return { rules: state.rules, projects: ownRows(state.book.projects, bidder), budget };
}

export function kwOf(parts: readonly Part[]): number {
  return parts.reduce((kw, { mw }) => kw + toKw(mw), 0);
}

/** The most that an option gives at one time. */
export function optionKw({ parts }: ProjectOption, offers: readonly Offer[]): number {
  return kwOf(peakParts(parts, offers));
}

/** The projects without their bids, as they were declared. */
export function declaredForm(projects: readonly ProjectStanding[]): Project[] {
  return projects.map(({ name, options }) => ({
    name,
    options: options.map(({ parts }) => ({ parts })),
  }));
}

export function openBook({ envelope }: Opening): ProjectBook {
  return {
    envelope: envelope!,
    packing: packingOf(envelope!),
    projects: [],
    winners: [],
    bidCount: 0,
  };
}

export function evolve(
  { book, rules }: ProjectAuction,
  event: AnyMarketEvent,
): BookChanges<ProjectBook> {
  const replaced = (bidder: number, projects: ProjectStanding[]) => [
    ...book.projects.filter((project) => project.bidder < bidder),
    ...projects,
    ...book.projects.filter((project) => project.bidder > bidder),
  ];
  switch (event.type) {
    case 'projects-declared':
      return {
        book: {
          ...book,
          projects: replaced(event.bidder, newProjects(rules, book.envelope.offers, event)),
        },
      };
    case 'bidder-removed':
      return { book: { ...book, projects: replaced(event.bidder, []) } };
    case 'auction-corrected':
    case 'rules-changed':
      return {
        book: { ...book, projects: book.projects.map((project) => priced(rules, project)) },
      };
    case 'round-closed': {
      const round = event.result as ProjectRound;
      const { winners, bidCount } = round;
      return {
        book: { ...book, projects: projectsAfter(book.projects, round), winners, bidCount },
      };
    }
    default:
      return {};
  }
}

function newProjects(
  rules: Rules,
  offers: readonly Offer[],
  { bidder, projects }: ProjectsDeclared,
): ProjectStanding[] {
  return projects.map(({ name, options }, place) =>
    priced(rules, {
      bidder,
      project: place + 1,
      name,
      options: options.map(({ parts }, index) => ({
        option: index + 1,
        parts,
        mw: toMw(optionKw({ parts }, offers)),
        highestBid: null,
      })),
      winningOption: null,
      waiversLeft: rules.activity?.waivers ?? null,
      mayBid: true,
    }),
  );
}

type Unpriced = Omit<ProjectStanding, 'increment' | 'options'> & {
  options: Omit<ProjectStanding['options'][number], 'minimumBid'>[];
};

/** The project with the increment and the minimum bids that these rules give it. */
export function priced(rules: Rules, project: Unpriced): ProjectStanding {
  const { incrementPerMw, reservePerMw } = rules as ProjectRules;
  const largestMw = Math.max(...project.options.map(({ mw }) => mw));
  const increment = amountFor(toKw(largestMw), incrementPerMw);
  const options = project.options.map((option) => {
    const { highestBid, mw } = option;
    const minimum =
      highestBid === null ? amountFor(toKw(mw), reservePerMw) : parseMoney(highestBid) + increment;
    return { ...option, minimumBid: formatMoney(minimum) };
  });
  return { ...project, options, increment: formatMoney(increment) };
}

/** Rounded up to a hundredth, so that an increment is never nothing. */
function amountFor(kw: number, perMw: Money): bigint {
  return divideRoundingUp(BigInt(kw) * parseMoney(perMw), 1000n);
}
