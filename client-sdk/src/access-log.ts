import { canonicalJson } from './signed-text';
import type { AccessLogBody, SealedData } from './wire';

/** The text that the signature of an entry in the log of access is over. */
export function accessLogText(entry: AccessLogBody): string {
  const { auctionId, bidder, index, previousHash, at, action, by, subject, link, data, reason } =
    entry;
  const body = {
    auctionId,
    bidder,
    index,
    previousHash,
    at,
    action,
    by,
    subject,
    link,
    data,
    reason,
  };
  return `headroom access 1\n${canonicalJson(body)}`;
}

const DATA_IN_WORDS: Record<SealedData, string> = {
  'open-bid': 'the bid in the open round',
  valuation: 'the valuation',
  submissions: 'the submissions',
  refusals: 'the refused submissions',
  verdicts: 'the verdicts in the equilibrium check',
  surplus: 'the surplus in the equilibrium check',
  record: 'the whole record, without valuations',
  'record-with-valuations': 'the whole record, with every valuation',
};

/** An entry as one sentence, without its time and reason. */
export function describeAccess(entry: AccessLogBody): string {
  const { action, by, subject, link, data, bidder } = entry;
  const actor = by ? `${by.name} (${by.role})` : 'The server';
  const party = `${subject?.name} (${subject?.role})`;
  switch (action) {
    case 'invited':
      return `${actor} invited ${party}`;
    case 'reissued':
      return `${actor} replaced the links of ${party} with a new invitation`;
    case 'revoked':
      return `${actor} revoked the access of ${party}`;
    case 'claimed':
      return `${actor} claimed a private link, and its other links stopped working`;
    case 'link-added':
      return `${actor} added a link for "${link?.label}"`;
    case 'link-removed':
      return `${actor} removed ${link?.label ? `the link for "${link.label}"` : 'one of its links'}`;
    case 'read': {
      const reader = by?.isClaimed ? actor : `The holder of the invitation of ${actor}`;
      const owner = bidder === null || by?.role === 'bidder' ? '' : ` of bidder ${bidder}`;
      return `${reader} read ${DATA_IN_WORDS[data!]}${owner}`;
    }
  }
}
