import type { StudyResult } from '@headroom/client-sdk';
import { findBridges } from '../../grid/bridges';
import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import type { StudyCase } from '../inputs/study-case';
import type { OnFraction } from '../progress';
import { meterOf, outageSideOf, weightOf } from './row';

/** If less of a transfer than this can go round a branch, there is no power flow without it. */
const LEAST_DETOUR_SHARE = 1e-11;

/** Outages that can add more than `floorMw` to one side, as `Row` fields in parallel lists. */
export interface CriticalOutages {
  floorMw: number;
  outageSides: Int32Array;
  weights: Float64Array;
  /** Outages that leave the side alone all give the same row: the one with weight 0 stands for this many. */
  harmlessCount: number;
}

/**
 * Outage factors without their branch-by-outage matrix. LODF[l,k] = T[l,k] / (1 − T[k,k]), where
 * T[l,k] is the flow on l per MW sent between k's ends. One sweep over the outages keeps only the most
 * that any of them can add to each side. The few sides that this could overload get their row of
 * factors later, from one solve each, since T[l,k] / b_l = T[k,l] / b_k.
 */
export class Outages {
  readonly studied: number[] = [];
  readonly islanding: StudyResult['islandingOutages'] = [];
  /** Branches without which reactances cancel, and the power flow has no solution. */
  readonly unsolvable: number[] = [];
  /** By side. Minus infinity if no outage is studied. */
  readonly worstShiftMw: Float64Array;
  /** 1 / (b_k (1 − T[k,k])), for each studied outage. */
  private readonly scales: number[] = [];
  private readonly critical = new Map<number, CriticalOutages>();

  /** `extremeMw` bounds each side's flow in the intact network, at any load and any draw. */
  constructor(
    { grid, outages, siteBuses }: StudyCase,
    private readonly powerFlow: PowerFlow,
    private readonly extremeMw: Float64Array,
    onFraction: OnFraction,
  ) {
    this.worstShiftMw = new Float64Array(extremeMw.length).fill(-Infinity);
    if (outages.length === 0) return;
    const bridges = findBridges(grid);
    for (const outage of outages) {
      const isCutOff = bridges.get(outage);
      if (!isCutOff) continue;
      const sitesCutOff = siteBuses.filter(isCutOff).map((bus) => grid.buses[bus].number);
      this.islanding.push({ branch: grid.branches[outage].ref, sitesCutOff });
    }
    const meshed = outages.filter((outage) => !bridges.has(outage));
    inBatches(meshed, (batch, first) => {
      onFraction(first / meshed.length);
      powerFlow.solveTransfers(batch);
      batch.forEach((outage, lane) => this.sweep(outage, lane));
    });
  }

  /** For each side, a list that holds every outage able to add `slackMw` to it. */
  criticalFor(needs: { side: number; slackMw: number }[]): CriticalOutages[] {
    const unmet = needs.filter(
      ({ side, slackMw }) => slackMw < (this.critical.get(side)?.floorMw ?? Infinity),
    );
    inBatches(unmet, (batch) => {
      this.powerFlow.solveTransfers(batch.map(({ side }) => meterOf(side)));
      batch.forEach(({ side, slackMw }, lane) => {
        // Going deeper than asked saves coming back each time the slack shrinks a little.
        this.critical.set(
          side,
          this.listCritical(side, lane, slackMw > 0 ? slackMw / 2 : -Infinity),
        );
      });
    });
    return needs.map(({ side }) => this.critical.get(side)!);
  }

  private sweep(outage: number, lane: number): void {
    const { grid, meterLanes } = this.powerFlow;
    const detourShare = 1 - meterLanes[outage * LANES + lane];
    if (Math.abs(detourShare) < LEAST_DETOUR_SHARE) {
      this.unsolvable.push(outage);
      return;
    }
    this.studied.push(outage);
    this.scales.push(1 / (grid.branches[outage].susceptancePu * detourShare));
    const { worstShiftMw } = this;
    const highMw = this.extremeMw[2 * outage] / detourShare;
    const lowMw = -this.extremeMw[2 * outage + 1] / detourShare;
    for (let branch = 0; branch < grid.branches.length; branch++) {
      if (branch === outage) continue;
      const transfer = meterLanes[branch * LANES + lane];
      const middleMw = (transfer * (highMw + lowMw)) / 2;
      const spreadMw = Math.abs(transfer * (highMw - lowMw)) / 2;
      if (spreadMw + middleMw > worstShiftMw[2 * branch])
        worstShiftMw[2 * branch] = spreadMw + middleMw;
      if (spreadMw - middleMw > worstShiftMw[2 * branch + 1])
        worstShiftMw[2 * branch + 1] = spreadMw - middleMw;
    }
  }

  private listCritical(side: number, lane: number, floorMw: number): CriticalOutages {
    const { grid, meterLanes } = this.powerFlow;
    const branch = meterOf(side);
    const { susceptancePu } = grid.branches[branch];
    const outageSides: number[] = [];
    const weights: number[] = [];
    let harmlessCount = 0;
    this.studied.forEach((outage, place) => {
      if (outage === branch) return;
      const lodf = susceptancePu * meterLanes[outage * LANES + lane] * this.scales[place];
      const outageSide = outageSideOf(side, outage, lodf);
      const weight = weightOf(lodf);
      if (weight === 0 && ++harmlessCount > 1) return;
      if (weight * this.extremeMw[outageSide] < floorMw) return;
      outageSides.push(outageSide);
      weights.push(weight);
    });
    return {
      floorMw,
      outageSides: Int32Array.from(outageSides),
      weights: Float64Array.from(weights),
      harmlessCount,
    };
  }
}
