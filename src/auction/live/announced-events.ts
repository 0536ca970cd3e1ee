import type { AuctionEvents, EventName, EventPayloads } from '@headroom/client-sdk';
import { anonymousOutcome, anonymousRound, anonymousStanding } from '../../market';
import { EVENT_NAMES, type StoredEvent } from '../store/event-table';

export interface Announced {
  name: EventName;
  /** The event in full, as the operator and auditors get it. */
  body: AuctionEvents[EventName];
  /** The event as one bidder gets it in an anonymous auction. Null if it names no bidder. */
  anonymous: ((bidder: number) => AuctionEvents[EventName]) | null;
}

/** Live and on catching up, every event that is sent comes through here. */
export function announced(event: StoredEvent): Announced {
  const { auctionId, sequence, entry, extras } = event;
  const envelope = { auctionId, sequence, at: entry.at, phase: extras.phase };
  const body = { ...envelope, ...payloadOf(event) };
  const hide = anonymousPart(event);
  return {
    name: EVENT_NAMES[entry.type],
    body,
    anonymous: hide && ((bidder) => ({ ...body, ...hide(bidder) })),
  };
}

function payloadOf({ entry, extras }: StoredEvent): EventPayloads[EventName] {
  switch (entry.type) {
    case 'round-scheduled':
      return { round: entry.round, opensAt: entry.opensAt };
    case 'round-opened':
    case 'round-extended':
      return { round: entry.round, deadline: entry.deadline };
    case 'round-closed':
      return { ...entry.result, checkpoint: extras.checkpoint! };
    case 'rules-changed':
      return { rules: extras.rules!, standing: extras.standing! };
    case 'announcement-made':
      return { at: entry.at, by: entry.by!, text: entry.text };
    case 'auction-paused':
      return { reason: entry.reason };
    case 'auction-resumed':
      return { deadline: entry.deadline };
    case 'auction-cancelled':
      return { reason: entry.reason, tieSeed: entry.tieSeed };
    case 'auction-ended':
      return { outcome: entry.outcome, tieSeed: entry.tieSeed };
  }
}

function anonymousPart({ entry, extras }: StoredEvent): ((bidder: number) => object) | null {
  switch (entry.type) {
    case 'round-closed':
      return (bidder) => anonymousRound(entry.result, bidder);
    case 'rules-changed':
      return (bidder) => ({ standing: anonymousStanding(extras.standing!, bidder) });
    case 'auction-ended':
      return (bidder) => ({ outcome: anonymousOutcome(entry.outcome, bidder) });
    default:
      return null;
  }
}
