import type { RiskCurvePoint } from '@headroom/client-sdk';
import { LineChart } from '../../charts/line-chart';
import { figure, percent } from '../../wording/figures';
import { Empty } from '../../ui/states';

export function RiskCurve({
  points,
  chosenRisk,
}: {
  points: RiskCurvePoint[];
  chosenRisk: number;
}) {
  if (points.every(({ flexibleMw }) => flexibleMw === 0))
    return <Empty title="No flexible capacity at any risk" />;
  return (
    <LineChart
      title="Capacity against risk"
      points={points}
      x={{ label: 'Risk allowed on each limit', of: ({ risk }) => risk, format: percent }}
      mark={{ x: chosenRisk, label: 'This study' }}
      series={[
        {
          name: 'Flexible capacity (MW)',
          of: ({ flexibleMw }) => flexibleMw,
          describe: ({ flexibleMw, interruptionProbability }) =>
            `${figure(flexibleMw)}, cut ${percent(interruptionProbability)} of the time`,
        },
      ]}
    />
  );
}
