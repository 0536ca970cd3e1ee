import type { StudyProgress } from '@headroom/client-sdk';
import { inform } from './terminal';

/** Where the terminal can't redraw a line, progress waits this long, so that a quick run logs none. */
const LOG_INTERVAL_MS = 2_000;

/** Shows a long step's progress on standard error, and clears it at the end. */
export async function withProgressLine<Result>(
  run: (onProgress: (progress: StudyProgress) => void) => Result | Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  let loggedAtMs = performance.now();
  const clear = () => {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  };
  const show = ({ stage, fraction }: StudyProgress) => {
    const line = `${Math.round(100 * fraction)}% ${stage}`;
    clear();
    if (stderr.isTTY) {
      stderr.write(line);
    } else if (performance.now() - loggedAtMs >= LOG_INTERVAL_MS) {
      loggedAtMs = performance.now();
      inform(line);
    }
  };
  try {
    return await run(show);
  } finally {
    clear();
  }
}
