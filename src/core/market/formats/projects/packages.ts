import {
  parseMoney,
  toKw,
  type Hundredths,
  type OptionStanding,
  type Part,
  type ProjectStanding,
} from '@headroom/client-sdk';
import { createHmac } from 'node:crypto';
import type { Package } from '../../../solver/packing';

/** An option at some amount, as the search for winners takes it. */
export interface OptionPackage extends Package {
  project: ProjectStanding;
  option: OptionStanding;
}

/** What orders the search and settles its ties. */
export interface Ranking {
  seed: string;
  /** By bidder number less one. */
  bidderNames: readonly string[];
}

export function packedParts(parts: readonly Part[]): Package['parts'] {
  return parts.map(({ offer, mw }) => ({ offer: offer - 1, kw: toKw(mw) }));
}

export function highestBidOn({ highestBid }: OptionStanding): Hundredths | null {
  return highestBid === null ? null : parseMoney(highestBid);
}

/** A package for each option that has an amount, by bidder, project and option. Each project is a group. */
export function packagesOf(
  projects: readonly ProjectStanding[],
  amountOf: (option: OptionStanding, project: ProjectStanding) => Hundredths | null,
): OptionPackage[] {
  const packages: OptionPackage[] = [];
  projects.forEach((project, group) => {
    for (const option of project.options) {
      const amount = amountOf(option, project);
      if (amount === null) continue;
      packages.push({
        group,
        parts: packedParts(option.parts),
        amount,
        rank: packages.length,
        project,
        option,
      });
    }
  });
  return packages;
}

/**
 * Ranks by the HMAC-SHA256 of the bidder's name, the project's name and the option's parts, with the
 * seed as the key. Numbers come from the order of registration, so they part only exact twins.
 */
export function ranked(packages: OptionPackage[], { seed, bidderNames }: Ranking): OptionPackage[] {
  const lots = packages.map(({ project, parts }) => {
    const identity = [
      bidderNames[project.bidder - 1],
      project.name,
      parts.map(({ offer, kw }) => [offer + 1, kw]),
    ];
    return createHmac('sha256', seed).update(JSON.stringify(identity)).digest('hex');
  });
  const ranks: number[] = [];
  [...packages.keys()]
    .sort((a, b) => (lots[a] < lots[b] ? -1 : Number(lots[a] > lots[b])))
    .forEach((place, rank) => (ranks[place] = rank));
  return packages.map((bid, place) => ({ ...bid, rank: ranks[place] }));
}

/** The places of the options that their projects are winning. */
export function winningPlaces(packages: readonly OptionPackage[]): number[] {
  return [...packages.keys()].filter((place) => isWinning(packages[place]));
}

export function isWinning({ project, option }: OptionPackage): boolean {
  return project.winningOption === option.option;
}
