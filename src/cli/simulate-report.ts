import type { Round } from '@headroom/client-sdk';
import type { ProjectSimulation, Simulation } from '../core/market';
import { equilibriumTable, outcomeTable } from './auction-report';
import { awardsTable, offersTable, roundsTable } from './project-report';
import { table } from './terminal';

export function projectSimulationReport(
  simulation: ProjectSimulation,
  listsRounds: boolean,
): string[] {
  const { name, offers, projects, rounds, outcome, equilibrium } = simulation;
  const bidders = outcome.bidders.map(({ bidder, name }) => ({ number: bidder, name }));
  return [
    `${name}: ${count(offers, 'offer')}, ${count(projects, 'project')}, ${count(rounds, 'round')}`,
    listsRounds ? roundsTable(rounds) : '',
    offersTable(offers, rounds.at(-1)),
    awardsTable(outcome, offers),
    equilibriumTable(equilibrium, bidders),
    comparisonTable(simulation),
  ];
}

export function simulationReport(simulation: Simulation, listsRounds: boolean): string[] {
  const { name, products, rounds, outcome, equilibrium } = simulation;
  const bidders = outcome.bidders.map(({ bidder, name }) => ({ number: bidder, name }));
  return [
    `${name}: ${count(products, 'product')}, ${count(bidders, 'bidder')}, ${count(rounds, 'round')}`,
    listsRounds ? roundLines(rounds) : '',
    pricesTable(simulation),
    outcomeTable(outcome),
    equilibriumTable(equilibrium, bidders),
    comparisonTable(simulation),
  ];
}

function count({ length }: unknown[], noun: string): string {
  return `${length} ${noun}${length === 1 ? '' : 's'}`;
}

function roundLines(rounds: Round[]): string {
  const lines = rounds.map(({ round, bids, standing }) => {
    const prices = standing.map(({ price, holder }) =>
      holder ? `${price} (${holder})` : 'unsold',
    );
    return `Round ${round}, ${count(bids, 'bid')}: ${prices.join(', ')}`;
  });
  return ["Each product's price (and holder) after each round", ...lines].join('\n');
}

function pricesTable({ products, rounds, outcome }: Simulation): string {
  const { standing } = rounds[rounds.length - 1];
  const rows = products.map(({ number, bus, kind, mw }) => {
    const { price, holder } = standing[number - 1];
    const winner = holder === null ? 'unsold' : outcome.bidders[holder - 1].name;
    return [number, bus, kind, mw.toFixed(3), price, winner];
  });
  return table(['Product', 'Bus', 'Kind', 'MW', 'Price', 'Winner'], rows);
}

function comparisonTable({ comparison }: Pick<ProjectSimulation, 'comparison'>): string {
  const optimum = Number(comparison.optimalValue);
  const row = (method: string, value: string) => [
    method,
    value,
    optimum > 0 ? `${((100 * Number(value)) / optimum).toFixed(1)}%` : '',
  ];
  return table(
    ['Allocation', 'Total value', 'Of the optimum'],
    [
      row('This auction', comparison.auctionValue),
      row('First-come queue', comparison.firstComeValue),
      ...(comparison.bestFromSlices
        ? [row('Best use of the fair slices', comparison.bestFromSlices)]
        : []),
      row('Optimum', comparison.optimalValue),
    ],
  );
}
