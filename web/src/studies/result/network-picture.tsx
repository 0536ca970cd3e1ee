import type { BranchRef, BusInfo, NetworkDiagram, SiteResult } from '@headroom/client-sdk';
import { type BranchRole, type BusMark, Diagram, Key } from '../../diagram/diagram';
import { count, mw } from '../../wording/figures';
import { siteName } from '../../wording/names';
import { branchLimitsOf } from './site-limits';

function branchRoles({ branches }: NetworkDiagram, sites: SiteResult[]): Map<number, BranchRole> {
  const limits = sites.flatMap(branchLimitsOf);
  const roles = new Map<number, BranchRole>();
  // Another dated case may number its branches in another way, so they are found by their ends.
  function mark({ number, from, to }: BranchRef, role: BranchRole) {
    const parallel = branches.filter((branch) => branch.from === from && branch.to === to);
    const drawn = parallel.find((branch) => branch.number === number) ?? parallel.at(0);
    if (drawn) roles.set(drawn.number, role);
  }
  for (const { outage } of limits) if (outage) mark(outage, 'outage');
  for (const { branch } of limits) mark(branch, 'binding');
  return roles;
}

const siteMark = <rect x={-7} y={-7} width={14} height={14} rx={2} />;

function markOf({ number, name, loadMw, generationMw }: BusInfo, site?: SiteResult): BusMark {
  if (site) {
    const title = `${siteName(site)}: ${mw(site.firmMw)} firm, ${mw(site.flexibleMw)} flexible`;
    return { shape: siteMark, radius: 7, title, isProminent: true };
  }
  return {
    shape: <circle r={3.5} data-generates={generationMw > 0 || undefined} />,
    radius: 3.5,
    title: `${siteName({ bus: number, busName: name })}: load ${mw(loadMw)}, generation ${mw(generationMw)}`,
  };
}

export function NetworkPicture({
  diagram,
  sites,
}: {
  diagram: NetworkDiagram;
  sites: SiteResult[];
}) {
  const roles = branchRoles(diagram, sites);
  const siteAt = new Map(sites.map((site) => [site.bus, site]));
  const drawnRoles = diagram.branches.map(({ number }) => roles.get(number));
  const bindingCount = drawnRoles.filter((role) => role === 'binding').length;
  const summary = `${count(diagram.buses.length, 'bus', 'buses')} with ${count(sites.length, 'site')} and ${count(bindingCount, 'binding branch', 'binding branches')}`;

  return (
    <Diagram
      diagram={diagram}
      summary={summary}
      roles={roles}
      markOf={(bus) => markOf(bus, siteAt.get(bus.number))}
    >
      <Key label="Site">{siteMark}</Key>
      <Key label="Binding branch">
        <path d="M-12,0 h24" data-role="binding" />
      </Key>
      {drawnRoles.includes('outage') && (
        <Key label="Outage that makes it bind">
          <path d="M-12,0 h24" data-role="outage" />
        </Key>
      )}
      <Key label="Bus">
        <circle r={3.5} />
      </Key>
      <Key label="Generation">
        <circle r={3.5} data-generates />
      </Key>
    </Diagram>
  );
}
