import { Logger } from '@nestjs/common';
import { commitRefusal, type CommitRefusal } from './database-errors';

/** A disk that is nearly full can pass a trial commit and still refuse bids. */
const QUIET_MS = 3_000;

export type CommitFailure = CommitRefusal | 'stalled';

/** Whether commits have been failing. Each failure is counted, and each spell of them logged. */
export class CommitHealth {
  private readonly logger = new Logger('Database');
  private readonly listeners: ((failure: CommitFailure) => void)[] = [];
  private readonly spell = new Set<CommitFailure>();
  private quietAtMs = 0;

  get isFailing(): boolean {
    return this.spell.size > 0;
  }

  /** Whether a trial commit that succeeds now would show that the spell is over. */
  get isQuiet(): boolean {
    return performance.now() >= this.quietAtMs;
  }

  onFailure(listener: (failure: CommitFailure) => void): void {
    this.listeners.push(listener);
  }

  /** Takes the error of any query, and passes over those that are not the database's refusal to write. */
  noteError(error: unknown): void {
    const refusal = commitRefusal(error);
    if (!refusal) return;
    if (!this.spell.has(refusal)) this.logger.error('The database refused a commit', error);
    if (refusal === 'disk') this.quietAtMs = performance.now() + QUIET_MS;
    this.note(refusal);
  }

  noteStall(): void {
    if (!this.spell.has('stalled')) {
      this.logger.warn(
        'The database has stopped confirming commits. Check its link, its disk and any synchronous standby',
      );
    }
    this.note('stalled');
  }

  /** Returns the kinds of failure that the spell had. */
  endSpell(): CommitFailure[] {
    const failures = [...this.spell];
    this.spell.clear();
    return failures;
  }

  private note(failure: CommitFailure): void {
    this.spell.add(failure);
    for (const listener of this.listeners) listener(failure);
  }
}
