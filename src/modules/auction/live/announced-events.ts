import type { AnyFormat, EventEnvelope, Rules } from '@headroom/client-sdk';
import { formatOf, outcomeSeen, type Sight } from '../../../core/market';
import { EVENT_NAMES, type StoredEvent } from '../store/event-table';

export interface Announced {
  name: (typeof EVENT_NAMES)[keyof typeof EVENT_NAMES];
  /** The event in full, as the operator and auditors get it. */
  body: EventEnvelope;
  /** The JSON that one bidder gets. Null if bidders get the event in full too. */
  forBidder: ((bidder: number) => string) | null;
}

/** Live and on catching up, every event that is sent comes through here. */
export function announced(event: StoredEvent, rules: Rules): Announced {
  const { auctionId, sequence, entry, extras } = event;
  const envelope = { auctionId, sequence, at: entry.at, phase: extras.phase };
  const body = { ...envelope, ...payloadOf(event, null, rules) };
  return { name: EVENT_NAMES[entry.type], body, forBidder: bidderJson(event, envelope, rules) };
}

function bidderJson(
  event: StoredEvent,
  envelope: EventEnvelope,
  rules: Rules,
): Announced['forBidder'] {
  const { entry, extras } = event;
  const { views } = formatOf({ rules });
  const seesRivals = rules.disclosure === 'full';
  const prices = entry.type === 'round-closed' ? entry.result : pricesIn(event);
  if ((seesRivals && views.showsBiddersAll) || (!prices && entry.type !== 'auction-ended'))
    return null;

  const encode = (prices && views.encoderFor?.(prices as AnyFormat['prices'])) ?? JSON.stringify;
  return (bidder) => {
    const sight = { bidder, seesRivals, round: extras.phase.round };
    return encode({ ...envelope, ...payloadOf(event, sight, rules) });
  };
}

/** With no `sight`, the payload is in full. */
function payloadOf(event: StoredEvent, sight: Sight | null, rules: Rules): object {
  const { entry, extras } = event;
  const { views } = formatOf({ rules });
  const inFull = pricesIn(event);
  const prices = inFull && sight ? views.prices(inFull, sight) : inFull;
  switch (entry.type) {
    case 'round-scheduled':
      return { round: entry.round, opensAt: entry.opensAt };
    case 'round-opened':
    case 'round-extended':
      return { round: entry.round, deadline: entry.deadline, ...prices };
    case 'bidding-closed':
      return { round: entry.round };
    case 'round-closed':
      return {
        ...(sight ? views.round(entry.result, sight) : entry.result),
        checkpoint: extras.checkpoint,
      };
    case 'rules-changed': {
      const notice = { at: entry.at, by: entry.by, fromRound: extras.phase.round + 1 };
      return { ...notice, change: entry.change, rules: extras.rules, ...prices };
    }
    case 'announcement-made':
      return { at: entry.at, by: entry.by, text: entry.text };
    case 'auction-paused':
      return { reason: entry.reason };
    case 'auction-resumed':
      return { deadline: entry.deadline };
    case 'auction-cancelled':
      return { reason: entry.reason, tieSeed: entry.tieSeed };
    case 'auction-ended':
      return {
        outcome: sight ? outcomeSeen(entry.outcome, sight) : entry.outcome,
        tieSeed: entry.tieSeed,
      };
  }
}

function pricesIn({ extras }: StoredEvent): AnyFormat['prices'] | null {
  const { phase, checkpoint, rules, ...prices } = extras;
  return Object.keys(prices).length > 0 ? (prices as AnyFormat['prices']) : null;
}
