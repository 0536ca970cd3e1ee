import {
  CartesianGrid,
  Legend,
  Line,
  LineChart as Chart,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { figure } from '../wording/figures';

/** Each series has a dash pattern as well as a colour. */
const STROKES = [
  { stroke: '#1d5c8f' },
  { stroke: '#b36b00', strokeDasharray: '8 3' },
  { stroke: '#17663f', strokeDasharray: '2 3' },
  { stroke: '#a8261d', strokeDasharray: '10 3 2 3' },
  { stroke: '#6b4ba3', strokeDasharray: '4 4' },
  { stroke: '#16212e', strokeDasharray: '16 4' },
];
const HEIGHT = 380;
const TICK = { fontSize: 12, fill: '#566272' };
const compact = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  maximumSignificantDigits: 4,
});

export const MAX_SERIES = STROKES.length;

interface LineChartProps<Point> {
  title: string;
  points: Point[];
  x: {
    label: string;
    of: (point: Point) => number;
    format: (value: number) => string;
    /** For an axis that starts at the first of these, and not at 0. */
    ticks?: number[];
  };
  series: {
    name: string;
    of: (point: Point) => number | null;
    describe: (point: Point) => string;
  }[];
  /** For figures that hold from one whole step, such as a round, until the next. */
  isStepped?: boolean;
  /** For hundreds of points, which have no dots. */
  isDense?: boolean;
  height?: number;
  mark?: { x: number; label: string };
}

export function LineChart<Point>({
  title,
  points,
  x,
  series,
  isStepped,
  isDense,
  height = HEIGHT,
  mark,
}: LineChartProps<Point>) {
  return (
    <ResponsiveContainer height={height} initialDimension={{ width: 320, height }}>
      <Chart data={points} aria-label={title} margin={{ top: 8, right: 16, bottom: 16 }}>
        <CartesianGrid stroke="#e6eaef" vertical={false} />
        <XAxis
          type="number"
          dataKey={x.of}
          minTickGap={isDense ? 40 : undefined}
          ticks={x.ticks}
          domain={[x.ticks?.[0] ?? 0, isStepped || isDense ? 'dataMax' : 'auto']}
          allowDecimals={!isStepped}
          tickFormatter={x.format}
          tick={TICK}
          stroke="#b8c1cc"
          label={{ value: x.label, position: 'insideBottom', offset: -10, ...TICK }}
        />
        <YAxis
          domain={[isStepped || isDense ? 0 : 'auto', 'auto']}
          niceTicks="snap125"
          tickCount={7}
          tickFormatter={(value: number) =>
            value < 10_000 ? figure(value) : compact.format(value)
          }
          tick={TICK}
          axisLine={false}
          tickLine={false}
          width={52}
        />
        {mark && (
          <ReferenceLine
            x={mark.x}
            stroke={TICK.fill}
            strokeDasharray="3 3"
            label={{ value: mark.label, position: 'insideBottomLeft', ...TICK }}
          />
        )}
        <Tooltip
          isAnimationActive={false}
          itemStyle={{ color: 'var(--ink)', padding: 0 }}
          labelFormatter={(value) => `${x.label}: ${x.format(Number(value))}`}
          formatter={(_value, name, item) =>
            series.find((line) => line.name === name)?.describe(item.payload as Point)
          }
        />
        <Legend
          verticalAlign="top"
          iconType="plainline"
          iconSize={28}
          itemSorter={null}
          wrapperStyle={{ paddingBottom: 12, fontSize: TICK.fontSize }}
          formatter={(name: string) => <span style={{ color: 'var(--ink)' }}>{name}</span>}
        />
        {series.map(({ name, of }, index) => (
          <Line
            key={name}
            name={name}
            dataKey={of}
            type={isStepped ? 'stepAfter' : 'linear'}
            dot={!isStepped && !isDense}
            strokeWidth={isDense ? 1.25 : 2}
            isAnimationActive={false}
            {...STROKES[index]}
          />
        ))}
      </Chart>
    </ResponsiveContainer>
  );
}
