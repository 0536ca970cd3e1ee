import type { RiskCurvePoint } from '@headroom/client-sdk';
import { LineChart } from '../../charts/line-chart';
import { mw, percent } from '../../format/figures';

export function RiskCurve({ points }: { points: RiskCurvePoint[] }) {
  return (
    <LineChart
      title="Capacity against risk"
      points={points}
      x={{ label: 'Risk allowed on each limit', of: ({ risk }) => risk, format: percent }}
      series={[
        {
          name: 'Firm and flexible (MW)',
          of: ({ totalMw }) => totalMw,
          describe: ({ totalMw }) => mw(totalMw),
        },
        {
          name: 'Flexible (MW)',
          of: ({ flexibleMw }) => flexibleMw,
          describe: ({ flexibleMw, interruptionProbability }) =>
            `${mw(flexibleMw)}, interrupted ${percent(interruptionProbability)} of the time`,
        },
      ]}
    />
  );
}
