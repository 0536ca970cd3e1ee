import type { AnyRound } from '@headroom/client-sdk';
import { formatOf, type AuctionState, type Bidding } from '../../market';
import { counted, type Findings } from './findings';

/**
 * Where winners took a search, the replay shows only that they fit and never fall. This searches for
 * better ones. The search is bounded by work and not by time, so the verdict is the same on any machine.
 */
export class WinnerCheck {
  private challengedCount = 0;
  private readonly beatenRounds: number[] = [];

  async onClose(before: AuctionState, bidding: Bidding, recorded: AnyRound): Promise<void> {
    const hasStood = await formatOf(before).challengeWinners?.(before, bidding, recorded);
    if (hasStood === true) this.challengedCount += 1;
    if (hasStood === false) this.beatenRounds.push(recorded.round);
  }

  findings(): Findings {
    const { challengedCount, beatenRounds } = this;
    return {
      checked: [
        challengedCount > 0 &&
          `The winners of ${counted(challengedCount, 'round')}: they fit the envelope, their total never falls, and a search found no set that beats the recorded bound, or beats them by more than the tolerance.`,
      ],
      notChecked: [
        challengedCount > 0 &&
          'Which set of winners was taken among those within the tolerance, ties included.',
        beatenRounds.length > 0 &&
          `Whether the winners of round ${beatenRounds.join(', ')} are the best that could be found. A set beats them by more than the tolerance, but keeps within the recorded bound, and an honest search can run out of work there.`,
      ],
    };
  }
}
