import type { StudyProgress } from '@headroom/client-sdk';

/** Each stage's rough share of a large study's time, in order. */
export const STAGES = {
  'Worst-case flows': 25,
  'Screening limits': 10,
  Scenarios: 30,
  'Firm capacity': 12,
  'Flexible capacity': 10,
  Explanations: 4,
  'Independent check': 9,
};

/** Is called with the share of a stage that is done, from 0 to 1. */
export type OnFraction = (fraction: number) => void;

/** Begins a stage, or a share of one that several cases go through in turn. */
export type Progress<Stage = keyof typeof STAGES> = (stage: Stage, share?: number) => OnFraction;

/** The progress of one of several cases or periods. */
export function partOf<Stage>(progress: Progress<Stage>, part: number): Progress<Stage> {
  return (stage, share = 1) => progress(stage, share * part);
}

/** Tells the listener of each new stage and each whole percent. */
export function progressTo(listener?: (progress: StudyProgress) => void): Progress {
  return progressThrough(STAGES, listener);
}

/** `percents` gives each stage's share of the whole. */
export function progressThrough<Stage extends string>(
  percents: Record<Stage, number>,
  listener?: (progress: StudyProgress) => void,
): Progress<Stage> {
  let startPercent = 0;
  return (stage, share = 1) => {
    const start = startPercent;
    startPercent += share * percents[stage];
    let toldPercent = -1;
    const onFraction = (fraction: number) => {
      const percent = Math.floor(start + fraction * share * percents[stage]);
      if (percent <= toldPercent) return;
      toldPercent = percent;
      listener?.({ stage, fraction: percent / 100 });
    };
    onFraction(0);
    return onFraction;
  };
}
