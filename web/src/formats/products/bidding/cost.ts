import { type Answer, checkDraft, type Snapshot } from '@headroom/client-sdk';
import { mw } from '../../../wording/figures';

export function costOf(auction: Snapshot, answer: Answer): string | null {
  if (!auction.me || !auction.rules.activity) return null;
  const { waiversLeft, eligibilityMw } = auction.me;
  const { spendsWaiver, eligibilityLostMw } = checkDraft(auction, answer);
  if (spendsWaiver) {
    return waiversLeft > 1
      ? `spends one of your ${waiversLeft} waivers`
      : 'spends your last waiver';
  }
  if (eligibilityMw === null || eligibilityLostMw === 0) return null;
  return `cuts your eligibility to ${mw(eligibilityMw - eligibilityLostMw)} for good`;
}
