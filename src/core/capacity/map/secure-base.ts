import type { PlannedGenerator } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import type { Grid } from '../../grid/grid';
import { rangeShares } from '../../grid/supply';
import type { FixedPlan } from '../inputs/fixed-plan';

/** What a map needs of a secure study's `plan.generators`. */
export type Base = Pick<PlannedGenerator, 'generator' | 'bus' | 'baseMw'>[];

/** A plan's own shares suit only its own sites, so a map serves every bus in the balancing shares. */
export function planFromBase(base: Base, grid: Grid): FixedPlan {
  const planned = new Map(base.map((it) => [it.generator, it]));
  const refuse = (fault: string) => invalid(`The secure study is of another network: ${fault}`);
  const baseMw = Float64Array.from(grid.generators, ({ number, stated }) => {
    const given = planned.get(number);
    if (given?.bus === stated.bus) return given.baseMw;
    throw refuse(`its plan has no generator ${number} at bus ${stated.bus}`);
  });
  if (planned.size > baseMw.length) {
    throw refuse(`its plan has ${planned.size} generators, and this network ${baseMw.length} in service`);
  }
  const shares = rangeShares(grid);
  return { baseMw, balancingShare: shares, firmShare: shares, flexibleShare: shares };
}
