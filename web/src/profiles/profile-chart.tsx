import type { ProfileInspection } from '@headroom/client-sdk';
import { LineChart } from '../charts/line-chart';
import { mw } from '../wording/figures';

type Point = ProfileInspection['chart']['points'][number];

export function ProfileChart({ chart: { series, points } }: Pick<ProfileInspection, 'chart'>) {
  const hoursApart = points[1]?.hour ?? 1;
  const timeAt = (hour: number) =>
    points[Math.min(Math.round(hour / hoursApart), points.length - 1)].from;
  return (
    <LineChart<Point>
      title="Load over time, in MW"
      points={points}
      isDense
      x={{ label: 'Time', of: ({ hour }) => hour, format: timeAt }}
      series={series.map((name, line) => ({
        name,
        of: (point) => point.mw[line],
        describe: (point) => mw(point.mw[line] ?? 0),
      }))}
    />
  );
}
