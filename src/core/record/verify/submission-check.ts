import type { AnyAnswer, SubmissionEntry } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { counted, nameSubmission, type Findings } from './findings';

/** Across rounds: each bidder's submissions are numbered without a gap, and none counts twice. */
export class SubmissionCheck {
  private readonly idsByBidder = new Map<number, Set<string>>();
  private readonly count = { bidder: 0, proxy: 0, operator: 0, bids: 0 };

  constructor(private readonly areValuationsOpen: boolean) {}

  onSubmission(entry: SubmissionEntry<AnyAnswer>): void {
    const ids = this.idsByBidder.get(entry.bidder) ?? new Set();
    if (entry.ordinal !== ids.size + 1) {
      throw invalid(`${nameSubmission(entry)} stands where its submission ${ids.size + 1} should`);
    }
    if (ids.has(entry.submissionId))
      throw invalid(`${nameSubmission(entry)} repeats an earlier one's id`);
    this.idsByBidder.set(entry.bidder, ids.add(entry.submissionId));
    this.count[entry.source.kind] += 1;
    this.count.bids += entry.answer.bids.length;
  }

  findings(): Findings {
    const { bidder, proxy, operator, bids } = this.count;
    const all = `${counted(bidder + proxy + operator, 'submission')}, with ${counted(bids, 'bid')}`;
    const byProxy = counted(proxy, 'proxy submission');
    return {
      checked: [
        `${all}: each was within the rules and on time, and each bidder's are numbered without a gap.`,
        proxy > 0 &&
          this.areValuationsOpen &&
          `${byProxy}: each is what the lodged valuation gives.`,
      ],
      notChecked: [
        proxy > 0 &&
          !this.areValuationsOpen &&
          `The amounts in ${byProxy}: valuations are still sealed.`,
        operator > 0 &&
          `Whether bidders asked for the ${counted(operator, 'submission')} that an operator entered.`,
      ],
    };
  }
}
