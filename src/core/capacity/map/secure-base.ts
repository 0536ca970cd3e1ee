import type { MapSpec, PlannedGenerator } from '@headroom/client-sdk';
import { isObject, jsonObject, list, number, wholeNumber, shape } from '../../common/json-shape';
import { invalid } from '../../common/refusal';
import type { Grid } from '../../grid/grid';
import { rangeShares } from '../../grid/supply';
import type { FixedPlan } from '../inputs/fixed-plan';
import { MAX_LIST_LENGTH } from '../inputs/criteria-shapes';
import { parseMapSpec } from '../inputs/spec';

/** What a map needs of a secure study's `plan.generators`. */
export type Base = Pick<PlannedGenerator, 'generator' | 'bus' | 'baseMw'>[];

const whole = wholeNumber(0, Number.MAX_SAFE_INTEGER);
const plannedGenerator = shape<Base[number]>('an object', isObject, (raw, path) => {
  const { generator, bus, baseMw } = raw as Record<string, unknown>;
  return {
    generator: whole.read(generator, `${path}.generator`),
    bus: whole.read(bus, `${path}.bus`),
    baseMw: number('of MW', Number.isFinite).read(baseMw, `${path}.baseMw`),
  };
});

/** Takes the settings and the base dispatch from a secure study's result, given as untrusted JSON. */
export function parseSecureBase(raw: unknown): { spec: MapSpec; base: Base } {
  const { spec, plan } = jsonObject(raw, 'The result of a study');
  if (!isObject(plan)) {
    throw invalid(
      'there is no "plan": give the result of a study with a secure dispatch and no dated cases',
    );
  }
  const base = list(plannedGenerator, MAX_LIST_LENGTH).read(plan.generators, 'plan.generators');
  return { spec: parseMapSpec(spec), base };
}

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
    throw refuse(
      `its plan has ${planned.size} generators, and this network ${baseMw.length} in service`,
    );
  }
  const shares = rangeShares(grid);
  return {
    baseMw,
    calmMw: baseMw,
    balancingShare: shares,
    firmShare: shares,
    flexibleShare: shares,
  };
}
