import type { StudyProgress } from '@headroom/client-sdk';

/** Each stage's rough share of a large study's time, in order. */
const STAGES = {
  'Worst-case flows': 25,
  'Screening limits': 10,
  Scenarios: 30,
  'Firm capacity': 8,
  'Flexible capacity': 10,
  Explanations: 8,
  'Independent check': 9,
};

/** Is called with the share of a stage that is done, from 0 to 1. */
export type OnFraction = (fraction: number) => void;

/** Begins a stage. */
export type Progress = (stage: keyof typeof STAGES) => OnFraction;

/** Tells the listener of each new stage and each whole percent. */
export function progressTo(listener?: (progress: StudyProgress) => void): Progress {
  let startPercent = 0;
  return (stage) => {
    const start = startPercent;
    startPercent += STAGES[stage];
    let toldPercent = -1;
    const onFraction = (fraction: number) => {
      const percent = Math.floor(start + fraction * STAGES[stage]);
      if (percent <= toldPercent) return;
      toldPercent = percent;
      listener?.({ stage, fraction: percent / 100 });
    };
    onFraction(0);
    return onFraction;
  };
}
