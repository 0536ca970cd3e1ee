import type { NetworkDiagram, SiteResult } from '@headroom/client-sdk';
import { Group, Text } from '@mantine/core';
import { type PropsWithChildren, useMemo } from 'react';
import { count, mw } from '../../format/figures';
import { branchName, siteName } from '../../format/names';
import { layOut, pathOf } from './diagram-layout';
import classes from './result.module.css';
import { branchLimitsOf } from './site-limits';

const WIDTH = 720;
const HEIGHT = 440;
/** Beyond these, labels would cover the network. */
const MOST_LABELLED_BUSES = 90;
const MOST_NAMED_SITES = 12;

function branchRoles(sites: SiteResult[]): Map<number, 'binding' | 'outage'> {
  const limits = sites.flatMap(branchLimitsOf);
  const roles = new Map<number, 'binding' | 'outage'>();
  for (const { outage } of limits) if (outage) roles.set(outage.number, 'outage');
  for (const { branch } of limits) roles.set(branch.number, 'binding');
  return roles;
}

function Key({ label, children }: PropsWithChildren<{ label: string }>) {
  return (
    <Text size="xs" c="dimmed">
      <svg className={`${classes.diagram} ${classes.key}`} viewBox="-12 -8 24 16" aria-hidden>
        {children}
      </svg>
      {label}
    </Text>
  );
}

const siteMark = <rect x={-7} y={-7} width={14} height={14} rx={2} />;

export function NetworkPicture({
  diagram,
  sites,
}: {
  diagram: NetworkDiagram;
  sites: SiteResult[];
}) {
  const { buses, branches } = useMemo(() => layOut(diagram, WIDTH, HEIGHT), [diagram]);
  const roles = branchRoles(sites);
  const siteAt = new Map(sites.map((site) => [site.bus, site]));
  const marked = branches.filter(({ number }) => roles.has(number));
  const markedEnds = new Set(marked.flatMap(({ from, to }) => [from, to]));
  const binding = marked.filter(({ number }) => roles.get(number) === 'binding');
  const summary = `${count(buses.length, 'bus', 'buses')} with ${count(sites.length, 'site')} and ${count(binding.length, 'binding branch', 'binding branches')}`;

  return (
    <>
      <svg
        className={classes.diagram}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={summary}
      >
        {[...branches.filter(({ number }) => !roles.has(number)), ...marked].map((branch) => (
          <path key={branch.number} d={pathOf(branch)} data-role={roles.get(branch.number)}>
            <title>{branchName(branch)}</title>
          </path>
        ))}
        {buses
          .filter(({ number }) => !siteAt.has(number))
          .map(({ number, name, x, y, loadMw, generationMw }) => (
            <g key={number} transform={`translate(${x} ${y})`}>
              <title>
                {`${siteName({ bus: number, busName: name })}: load ${mw(loadMw)}, generation ${mw(generationMw)}`}
              </title>
              <circle r={3.5} data-generates={generationMw > 0 || undefined} />
              {(buses.length <= MOST_LABELLED_BUSES || markedEnds.has(number)) && (
                <text y={-7}>{number}</text>
              )}
            </g>
          ))}
        {buses.map(({ number, x, y }) => {
          const site = siteAt.get(number);
          if (!site) return null;
          return (
            <g key={number} transform={`translate(${x} ${y})`}>
              <title>
                {`${siteName(site)}: ${mw(site.firmMw)} firm, ${mw(site.flexibleMw)} flexible`}
              </title>
              {siteMark}
              <text y={-12} data-site>
                {number} {sites.length <= MOST_NAMED_SITES && site.busName}
              </text>
            </g>
          );
        })}
      </svg>
      <Group gap="md" justify="center">
        <Key label="Site">{siteMark}</Key>
        <Key label="Binding branch">
          <path d="M-12,0 h24" data-role="binding" />
        </Key>
        {marked.length > binding.length && (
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
      </Group>
    </>
  );
}
