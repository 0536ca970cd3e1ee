import { mapColours, type CapacityMap, type MapColours } from '@headroom/client-sdk';
import { buildGrid } from '../../grid/grid';
import { layOut } from '../../grid/layout';
import type { Network } from '../../grid/network';
import { describeMapLimit } from '../report/wording';

const WIDTH = 1_200;
const MARGIN = 40;
const HEADER = 110;
const MOST_BUSES_LABELLED = 300;
/** The most that one branch length is drawn as. */
const LARGEST_UNIT = 70;

/** A stand-alone picture of the network, with each bus coloured by its figure. */
export function mapSvg(map: CapacityMap, network: Network): string {
  const grid = buildGrid(network);
  const { x, y } = layOut(grid);
  const [[left, right], [top, bottom]] = [x, y].map((it) => [
    it.reduce((a, b) => Math.min(a, b)),
    it.reduce((a, b) => Math.max(a, b)),
  ]);
  const unit = Math.min(LARGEST_UNIT, (WIDTH - 2 * MARGIN) / Math.max(right - left, bottom - top));
  const height = Math.ceil(HEADER + 2 * MARGIN + unit * (bottom - top));
  const at = (bus: number) => [
    (WIDTH / 2 + unit * (x[bus] - (left + right) / 2)).toFixed(1),
    (HEADER + MARGIN + unit * (y[bus] - top)).toFixed(1),
  ];
  const radius = Math.min(9, 0.5 * unit);
  const colours = mapColours(map.buses);
  const isLabelled = map.buses.length <= MOST_BUSES_LABELLED;

  const lines = grid.branches.map(({ from, to }) => `M${at(from).join(' ')}L${at(to).join(' ')}`);
  const marks = map.buses.map((mapped) => {
    const [cx, cy] = at(grid.busIndex.get(mapped.bus)!);
    const colour = colours.colourOf(mapped.firmMw);
    const name = [`Bus ${mapped.bus}`, mapped.busName].filter(Boolean).join(' ');
    const title = escaped(`${name}: ${mapped.firmMw} MW. ${describeMapLimit(mapped)}`);
    const label = isLabelled
      ? `<text x="${cx}" y="${cy}" dy="${radius + 11}" class="bus">${mapped.bus}</text>`
      : '';
    return `<circle cx="${cx}" cy="${cy}" r="${radius.toFixed(1)}" fill="${colour}"><title>${title}</title></circle>${label}`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="sans-serif" font-size="14">`,
    '<title>Firm capacity by bus</title>',
    '<style>.bus{font-size:10px;text-anchor:middle;paint-order:stroke;stroke:#fff;stroke-width:3px}</style>',
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="${MARGIN}" y="36" font-size="20" font-weight="bold">Firm MW that each bus could take alone</text>`,
    `<text x="${MARGIN}" y="60">Figures of different buses do not add up. Positions follow the connections, and are not geographic.</text>`,
    ...legendOf(colours),
    `<path d="${lines.join('')}" fill="none" stroke="#b4bac2" stroke-width="${Math.min(1.5, unit / 8).toFixed(2)}"/>`,
    ...marks,
    '</svg>\n',
  ].join('\n');
}

function legendOf({ legend }: MapColours): string[] {
  return legend.map(({ colour, label }, i) => {
    const x = MARGIN + 8 + 185 * i;
    return `<circle cx="${x}" cy="88" r="8" fill="${colour}"/><text x="${x + 14}" y="93">${label}</text>`;
  });
}

/** XML cannot hold control codes at all, even escaped. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
