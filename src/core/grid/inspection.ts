import type { BranchFlow, Inspection } from '@headroom/client-sdk';
import { invalid } from '../common/refusal';
import { dispatcher, statedLoads } from './dispatch';
import { buildGrid, type Grid } from './grid';
import { worstImbalanceMw } from './kirchhoff';
import type { Network } from './network';
import { PowerFlow } from './power-flow';
import { rounded, sum } from './figures';

const MOST_LOADED_SHOWN = 10;
const IMBALANCE_TOLERANCE_MW = 1e-3;
const DECIMALS = 8;

/** What is in service, its islands, and DC flows at the file's own set-points. */
export function inspectNetwork(network: Network): Inspection {
  const grid = buildGrid(network);
  const powerFlow = new PowerFlow(grid);
  const { withdrawalMw } = dispatcher(grid, 'as-given')(statedLoads(grid));
  const [flowMw] = powerFlow.readings([withdrawalMw]);
  if (!(worstImbalanceMw(powerFlow, withdrawalMw, flowMw) <= IMBALANCE_TOLERANCE_MW)) {
    throw invalid('The DC power flow does not balance: check the reactances, taps and loads');
  }
  const flows = grid.branches.map(({ ref, stated }, branch) => ({
    ...ref,
    mw: rounded(flowMw[branch], DECIMALS),
    ratingMw: stated.rateAMw > 0 ? stated.rateAMw : null,
  }));
  const islands = grid.islands.map(({ buses, generators, reference }) => ({
    buses: buses.length,
    referenceBus: reference === null ? null : grid.buses[reference].number,
    loadMw: rounded(sum(buses.map((bus) => grid.buses[bus].loadMw)), DECIMALS),
    generationMw: rounded(sum(generators.map(({ stated }) => stated.setPointMw)), DECIMALS),
  }));
  return {
    format: network.format,
    baseMva: network.baseMva,
    counts: {
      buses: grid.buses.length,
      branches: grid.branches.length,
      generators: sum(grid.islands.map(({ generators }) => generators.length)),
      dcLines: grid.dcLineCount,
    },
    loadMw: rounded(sum(islands.map(({ loadMw }) => loadMw)), DECIMALS),
    islands,
    mostLoaded: flows.toSorted(byLoading).slice(0, MOST_LOADED_SHOWN),
    warnings: [...grid.warnings, ...emptyRatingWarnings(grid)],
    flows,
  };
}

function emptyRatingWarnings({ branches }: Grid): string[] {
  const [first, ...others] = (['A', 'B', 'C'] as const).filter((name) =>
    branches.some(({ stated }) => stated[`rate${name}Mw`] > 0),
  );
  if (first === undefined || first === 'A') return [];
  const filled = others.length === 0 ? `rating ${first} is` : 'ratings B and C are';
  return [
    `No branch has a rating A, the usual limit, but ${filled} filled. ` +
      `To study with it, set "ratings": {"normal": "${first}"}.`,
  ];
}

/** By share of rating; unrated branches come last, by MW. */
function byLoading(one: BranchFlow, other: BranchFlow): number {
  const share = ({ mw, ratingMw }: BranchFlow) => (ratingMw ? Math.abs(mw) / ratingMw : -1);
  return share(other) - share(one) || Math.abs(other.mw) - Math.abs(one.mw);
}
