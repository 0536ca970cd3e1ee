import { checkProjectDraft, type ProjectAnswer, type ProjectSnapshot } from '@headroom/client-sdk';
import { shortList } from '../../../wording/figures';
import { projectsOf, useOwnProjects } from '../standing';
import { useDisplaced } from './last-round';

export function useLost(): string[] {
  const projects = useOwnProjects();
  return [...useDisplaced()].map((project) => projects[project - 1].name);
}

export function costOf(auction: ProjectSnapshot, answer: ProjectAnswer): string | null {
  if (!auction.me || !auction.rules.activity) return null;
  const projects = projectsOf(auction, auction.me.number);
  const named = (numbers: number[]) =>
    shortList(numbers.map((number) => projects[number - 1].name));
  const { spendingWaiver, droppingOut } = checkProjectDraft(auction, answer);
  const costs = [
    spendingWaiver.length > 0 && `spends a waiver of ${named(spendingWaiver)}`,
    droppingOut.length > 0 && `ends the bidding of ${named(droppingOut)} for good`,
  ];
  return costs.filter(Boolean).join(', and ') || null;
}
