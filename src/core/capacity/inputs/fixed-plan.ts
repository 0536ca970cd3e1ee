/**
 * A dispatch that a study takes as given. Each list follows `Grid.generators`, and the shares of an
 * island's generators add up to 1.
 */
export interface FixedPlan {
  baseMw: Float64Array;
  /** The dispatch with the least overload. The limits that it passes are incurable. */
  calmMw: Float64Array;
  /** In load deviations and in the output of lost generators. */
  balancingShare: Float64Array;
  /** In any draw of firm capacity, and in any draw of flexible capacity. */
  firmShare: Float64Array;
  flexibleShare: Float64Array;
}
