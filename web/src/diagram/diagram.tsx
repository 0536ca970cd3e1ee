import type { BusInfo, NetworkDiagram } from '@headroom/client-sdk';
import { Group, Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type MouseEvent, type PropsWithChildren, type ReactNode, useMemo } from 'react';
import { branchName } from '../networks/equipment-names';
import { Crowd } from './crowd';
import { layOut, pathOf, type Point } from './diagram-layout';
import classes from './diagram.module.css';
import { placeLabels } from './labels';
import { useZoom } from './use-zoom';
import { ZoomControls } from './zoom-controls';

const MARGIN_PX = 28;
/** With more buses than this in view, only the prominent ones get their marks and labels. */
const MOST_MARKED = 300;
const LEAST_MOST_ZOOM = 16;
/** How near a click must be to the bus that it picks. */
const REACH_PX = 14;

export type BranchRole = 'binding' | 'outage';

export interface BusMark {
  /** Drawn about the origin, within `radius` pixels. */
  shape: ReactNode;
  radius: number;
  /** Shown on hovering. */
  title: string;
  /** Of the plain dot that stands in for the shape in a crowded view. */
  colour?: string;
  /** A prominent bus is drawn on top and labelled first, by name where there is room. */
  isProminent?: boolean;
}

interface DiagramProps {
  diagram: NetworkDiagram;
  /** What the picture shows, for a screen reader. */
  summary: string;
  /** On a large network, keep it the same from one render to the next. */
  markOf: (bus: BusInfo) => BusMark;
  /** By branch number. */
  roles?: ReadonlyMap<number, BranchRole>;
  isTall?: boolean;
  onPick?: (bus: number) => void;
}

/** Buses and branches, with `Key`s as children. Marks and labels keep their size at any zoom. */
export function Diagram({
  diagram,
  summary,
  markOf,
  roles,
  isTall,
  onPick,
  children,
}: PropsWithChildren<DiagramProps>) {
  const { buses, branches } = useMemo(() => layOut(diagram), [diagram]);
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const zoom = useZoom(ref, width, height, Math.max(LEAST_MOST_ZOOM, Math.sqrt(buses.length) / 2));
  const busMarks = useMemo(() => buses.map((bus) => markOf(bus)), [buses, markOf]);
  const pointOf = ({ x, y }: Point): Point => {
    // The layout is wider than it is tall, so on a phone it is turned.
    const [across, down] = width < height ? [y, x] : [x, y];
    return {
      x: zoom.transform.applyX(MARGIN_PX + across * (width - 2 * MARGIN_PX)),
      y: zoom.transform.applyY(MARGIN_PX + down * (height - 2 * MARGIN_PX)),
    };
  };

  const isNear = ({ x, y }: Point) =>
    x > -MARGIN_PX && x < width + MARGIN_PX && y > -MARGIN_PX && y < height + MARGIN_PX;
  const placed = buses.map((bus, i) => ({
    bus,
    mark: busMarks[i],
    colour: busMarks[i].colour,
    ...pointOf(bus),
  }));
  const isLarge = buses.length > MOST_MARKED;
  const inView = isLarge ? placed.filter(isNear) : placed;
  const isCrowded = inView.length > MOST_MARKED;
  const nearBranches = isLarge
    ? branches.filter(({ source, target }) => isNear(pointOf(source)) || isNear(pointOf(target)))
    : branches;

  function pickNearest({ clientX, clientY, currentTarget }: MouseEvent) {
    const { left, top } = currentTarget.getBoundingClientRect();
    const gapTo = ({ x, y }: Point) => Math.hypot(left + x - clientX, top + y - clientY);
    const [nearest] = inView
      .filter((each) => gapTo(each) <= REACH_PX)
      .sort((a, b) => gapTo(a) - gapTo(b));
    if (nearest) onPick?.(nearest.bus.number);
  }

  const marked = nearBranches.filter(({ number }) => roles?.has(number));
  const plain = isCrowded ? [] : nearBranches.filter(({ number }) => !roles?.has(number));
  const markedEnds = new Set(marked.flatMap(({ from, to }) => [from, to]));
  const marks = inView
    .filter(({ mark }) => !isCrowded || mark.isProminent)
    .map(({ bus, mark, x, y }) => {
      const names = mark.isProminent && bus.name ? [`${bus.number} ${bus.name}`] : [];
      return {
        ...mark,
        x,
        y,
        bus: bus.number,
        texts: [...names, String(bus.number)],
        fontPx: mark.isProminent ? 12 : 10,
        priority: mark.isProminent ? 2 : Number(markedEnds.has(bus.number)),
      };
    })
    .sort((a, b) => b.priority - a.priority);
  const labels = placeLabels(marks, width, height);

  return (
    <>
      <div
        ref={ref}
        className={classes.frame}
        data-zoomed={zoom.transform.k > 1 || undefined}
        data-tall={isTall}
        data-pickable={onPick && true}
        onClick={onPick && pickNearest}
      >
        {isCrowded && width > 0 && (
          <Crowd
            width={width}
            height={height}
            dots={inView}
            lines={nearBranches.map(({ source, target }) => [pointOf(source), pointOf(target)])}
          />
        )}
        <svg
          className={classes.diagram}
          width="100%"
          height="100%"
          viewBox={`0 0 ${width} ${height}`}
          role="img"
          aria-label={summary}
        >
          {[...plain, ...marked].map((branch) => (
            <path
              key={branch.number}
              d={pathOf(branch, pointOf)}
              data-role={roles?.get(branch.number)}
            >
              <title>{branchName(branch)}</title>
            </path>
          ))}
          {marks.toReversed().map(({ bus, x, y, title, shape }) => (
            <g key={bus} transform={`translate(${x} ${y})`}>
              <title>{title}</title>
              {shape}
            </g>
          ))}
          {marks.map(({ bus, isProminent }, place) => {
            const label = labels[place];
            return (
              label && (
                <text
                  key={bus}
                  x={label.x + label.width / 2}
                  y={label.y + label.height / 2}
                  textAnchor="middle"
                  dominantBaseline="central"
                  data-prominent={isProminent || undefined}
                >
                  {label.text}
                </text>
              )
            );
          })}
        </svg>
      </div>
      <Group justify="space-between" gap="xs" mt="xs">
        <Group gap="md" style={{ rowGap: 4 }}>
          {children}
        </Group>
        <ZoomControls zoom={zoom} />
      </Group>
    </>
  );
}

export function Key({ label, children }: PropsWithChildren<{ label: string }>) {
  return (
    <Text size="xs" c="dimmed">
      <svg className={`${classes.diagram} ${classes.key}`} viewBox="-12 -8 24 16" aria-hidden>
        {children}
      </svg>
      {label}
    </Text>
  );
}
