import {
  describeLot,
  type Offer,
  type Part,
  type ProjectOutcome,
  type ProjectRound,
} from '@headroom/client-sdk';
import { table } from './terminal';

export function offersTable(offers: Offer[], lastRound?: ProjectRound): string {
  const isDated = offers.some(({ from }) => from);
  const header = ['Offer', 'Bus', 'Kind', ...(isDated ? ['From'] : []), 'Most MW'];
  const rows = offers.map(({ bus, kind, from, mw }, place) => [
    ...[place + 1, bus, kind, ...(isDated ? [from ?? ''] : []), mw.toFixed(3)],
    ...(lastRound?.demand ? [lastRound.demand[place].winningMw.toFixed(3)] : []),
  ]);
  return table(lastRound?.demand ? [...header, 'Won MW'] : header, rows);
}

export function awardsTable({ bidders, revenue }: ProjectOutcome, offers: Offer[]): string {
  const describe = ({ offer, mw }: Part) => `${mw} MW ${describeLot(offers[offer - 1])}`;
  const rows = bidders.flatMap(({ bidder, name, awards }) =>
    awards.map((award) => [
      bidder,
      name,
      award.name,
      award.option,
      award.parts.map(describe).join(', '),
      award.price,
    ]),
  );
  const header = ['Bidder', 'Name', 'Project', 'Option', 'Capacity', 'Payment'];
  return `${rows.length > 0 ? table(header, rows) : 'No project won.'}\nRevenue: ${revenue}.`;
}

export function roundsTable(rounds: ProjectRound[]): string {
  const rows = rounds.map(({ round, bidCount, winners, total, bound }) => [
    round,
    bidCount,
    winners.length,
    total ?? '',
    bound ?? '',
  ]);
  return table(['Round', 'New bids', 'Winners', 'Total', 'Proven bound'], rows);
}
