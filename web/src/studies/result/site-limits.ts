import type { NetworkDiagram, SiteResult } from '@headroom/client-sdk';

const HOPS = 2;

export function branchLimitsOf({ firmExplanation, flexibleExplanation }: SiteResult) {
  return [...firmExplanation.limits, ...flexibleExplanation.limits].flatMap(({ limit }) =>
    limit.kind === 'branch' ? [limit] : [],
  );
}

/** The part of a diagram near one site and the branches that limit it. */
export function neighbourhoodOf(diagram: NetworkDiagram, site: SiteResult): NetworkDiagram {
  const limiting = branchLimitsOf(site).flatMap(({ branch, outage }) =>
    outage ? [branch, outage] : [branch],
  );
  const near = new Set([site.bus, ...limiting.flatMap(({ from, to }) => [from, to])]);
  for (let hop = 0; hop < HOPS; hop++) {
    const touching = diagram.branches.filter(({ from, to }) => near.has(from) || near.has(to));
    for (const { from, to } of touching) near.add(from).add(to);
  }
  return {
    buses: diagram.buses.filter(({ number }) => near.has(number)),
    branches: diagram.branches.filter(({ from, to }) => near.has(from) && near.has(to)),
    isWhole: false,
  };
}
