/** Times are ISO text of one length, so they compare as text. This one comes after them all. */
export const NEVER = '9999';

/** Both ends count, since two things can happen in one millisecond. */
export interface TimeSpan {
  from: string;
  until: string;
}

export function covers({ from, until }: TimeSpan, time: string): boolean {
  return from <= time && time <= until;
}

/** A span that has ended already keeps its end. */
export function endLastSpan(spans: TimeSpan[], at: string): void {
  const last = spans.at(-1);
  if (last && at < last.until) last.until = at;
}
