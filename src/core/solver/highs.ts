import highsLoader, { type Highs } from 'highs';

let loading: Promise<Highs> | undefined;

/** The thread's one HiGHS runtime, compiled on first use. Solve in `withModel`, which frees the model. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= highsLoader());
}
