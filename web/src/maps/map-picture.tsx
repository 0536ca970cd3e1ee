import { type BusInfo, mapColours, type MappedBus } from '@headroom/client-sdk';
import { useCallback, useMemo } from 'react';
import { useIdentity } from '../access/identity';
import { useLoad } from '../api/use-load';
import { type BusMark, Diagram, Key } from '../diagram/diagram';
import { count, mw } from '../wording/figures';
import { siteName } from '../wording/names';
import { contingencyName, limitName } from '../networks/equipment-names';
import { DownloadButton } from '../ui/file-buttons';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';

const RADIUS = 5.5;
const PICKED_RADIUS = 8;

const dot = (fill: string, isPicked = false) => (
  <circle
    r={isPicked ? PICKED_RADIUS - 1 : RADIUS}
    style={{ fill, stroke: isPicked ? 'var(--ink)' : '#fff', strokeWidth: isPicked ? 3 : 1 }}
  />
);

function titleOf(bus: MappedBus): string {
  const limit =
    bus.limit &&
    [`. Limit: ${limitName(bus.limit)}`, contingencyName(bus.limit)].filter(Boolean).join(' ');
  return `${siteName(bus)}: ${mw(bus.firmMw)}${limit ?? ''}`;
}

interface MapPictureProps {
  mapId: string;
  buses: ReadonlyMap<number, MappedBus>;
  picked: ReadonlySet<number>;
  onPick: (bus: number) => void;
}

export function MapPicture({ mapId, buses, picked, onPick }: MapPictureProps) {
  const { maps } = useIdentity().client;
  const query = useLoad(['map-diagram', mapId], (client) => client.maps.diagram(mapId), {
    staleTime: Infinity,
  });
  const { legend, colourOf } = useMemo(() => mapColours([...buses.values()]), [buses]);
  const markOf = useCallback(
    ({ number, name }: BusInfo): BusMark => {
      const bus = buses.get(number);
      if (!bus)
        return {
          shape: <circle r={2} />,
          radius: 2,
          title: `${siteName({ bus: number, busName: name })} cannot take load`,
        };
      const [colour, isProminent] = [colourOf(bus.firmMw), picked.has(number)];
      return {
        shape: dot(colour, isProminent),
        radius: isProminent ? PICKED_RADIUS : RADIUS,
        title: titleOf(bus),
        colour,
        isProminent,
      };
    },
    [buses, picked, colourOf],
  );
  return (
    <Panel
      title="Firm capacity of each bus alone"
      hint="Positions follow the connections, and are not geographic."
      actions={
        <DownloadButton fileName="picture.svg" content={() => maps.pictureSvg(mapId)}>
          Picture (SVG)
        </DownloadButton>
      }
    >
      <Loaded query={query} waitingText="Laying out the network…">
        {(diagram) => (
          <Diagram
            diagram={diagram}
            summary={`${count(buses.size, 'bus', 'buses')}, coloured by firm capacity`}
            markOf={markOf}
            onPick={onPick}
            isTall
          >
            {legend.map(({ colour, label }) => (
              <Key key={label} label={label}>
                {dot(colour)}
              </Key>
            ))}
          </Diagram>
        )}
      </Loaded>
    </Panel>
  );
}
