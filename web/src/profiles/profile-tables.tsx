import type {
  ProfileColumnReport,
  ProfileInspection,
  ProfileReport,
  ProfileSize,
} from '@headroom/client-sdk';
import { figure, rounded } from '../wording/figures';
import { type Columns, DataTable } from '../ui/data-table';
import { Choice } from '../ui/fields';

const PAGE_SIZE = 12;

const PEAK_TIME = {
  header: 'Peak from',
  cell: ({ peakAt }: ProfileSize | ProfileColumnReport) =>
    `${peakAt.from} (line ${figure(peakAt.line)})`,
};

const SIZE_COLUMNS: Columns<ProfileSize> = [
  { header: 'Place', cell: ({ place }) => (place === 'total' ? 'Whole network' : place) },
  { header: 'Profile’s peak (MW)', isFigure: true, cell: ({ peakMw }) => rounded(peakMw) },
  { header: 'Network file (MW)', isFigure: true, cell: ({ networkMw }) => rounded(networkMw) },
  { header: 'Peak studied (MW)', isFigure: true, cell: (size) => rounded(size.studiedPeakMw) },
  PEAK_TIME,
];

/** The profile's size beside the network file's. */
export function SizesTable({ report: { places, total } }: { report: ProfileReport }) {
  if (!total) return null;
  const rows = places.length > 1 ? [{ ...total, place: 'All together' }, ...places] : places;
  return (
    <DataTable
      label="Profile and network"
      rows={rows}
      columns={SIZE_COLUMNS}
      pageSize={PAGE_SIZE}
    />
  );
}

interface ColumnsTableProps {
  inspection: ProfileInspection;
  picked: Record<string, string>;
  /** Without it there is no network to pick from. */
  onPick?: (picked: Record<string, string>) => void;
}

export function ColumnsTable({ inspection, picked, onPick }: ColumnsTableProps) {
  const choices = Object.fromEntries(
    inspection.choices.map(({ place, name, loadMw }) => [
      place,
      `${place}${name ? `, ${name}` : ''} (${rounded(loadMw)} MW)`,
    ]),
  );
  const picker = ({ name, place }: ProfileColumnReport) => {
    const others = Object.entries(picked).filter(([other]) => other !== name);
    const value = Object.hasOwn(picked, name) ? picked[name] : '';
    const automatic = value === '' ? `Automatic: ${place ?? 'not used'}` : 'Automatic';
    return (
      <Choice
        size="xs"
        aria-label={`Place of ${name}`}
        options={{
          '': automatic,
          ...(value && { [value]: value }),
          ...choices,
          total: 'Whole network',
          none: 'Leave out',
        }}
        value={value}
        onChange={(choice) =>
          onPick?.(Object.fromEntries(choice ? [...others, [name, choice]] : others))
        }
      />
    );
  };
  const columns: Columns<ProfileColumnReport> = [
    { header: 'Column', cell: ({ name }) => <b>{name}</b> },
    ...(onPick ? [{ header: 'Place', cell: picker }] : []),
    { header: 'Why', cell: ({ reason }) => reason },
    { header: 'Peak (MW)', isFigure: true, cell: ({ peakMw }) => rounded(peakMw) },
    PEAK_TIME,
  ];
  return (
    <DataTable
      label="Profile columns"
      rows={inspection.columns}
      columns={columns}
      pageSize={PAGE_SIZE}
    />
  );
}
