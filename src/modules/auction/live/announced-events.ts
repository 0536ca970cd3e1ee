import type { AuctionEvents, EventName, EventPayloads, Standing } from '@headroom/client-sdk';
import { anonymousOutcome, anonymousRound, anonymousStanding } from '../../../core/market';
import { EVENT_NAMES, type StoredEvent } from '../store/event-table';

export interface Announced {
  name: EventName;
  /** The event in full, as the operator and auditors get it. */
  body: AuctionEvents[EventName];
  /** The JSON that one bidder gets in an anonymous auction. Null if it names no bidder. */
  anonymous: ((bidder: number) => string) | null;
}

/** Live and on catching up, every event that is sent comes through here. */
export function announced(event: StoredEvent): Announced {
  const { auctionId, sequence, entry, extras } = event;
  const envelope = { auctionId, sequence, at: entry.at, phase: extras.phase };
  const body = { ...envelope, ...payloadOf(event) };
  return { name: EVENT_NAMES[entry.type], body, anonymous: anonymousJson(event, body) };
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
    case 'rules-changed': {
      const notice = { at: entry.at, by: entry.by!, fromRound: extras.phase.round + 1 };
      return { ...notice, change: entry.change, rules: extras.rules!, standing: extras.standing! };
    }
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

function anonymousJson({ entry, extras }: StoredEvent, body: object): Announced['anonymous'] {
  switch (entry.type) {
    case 'round-closed': {
      const encode = encoderOver(entry.result.standing);
      return (bidder) => encode({ ...body, ...anonymousRound(entry.result, bidder) });
    }
    case 'rules-changed': {
      const encode = encoderOver(extras.standing!);
      return (bidder) => encode({ ...body, standing: anonymousStanding(extras.standing!, bidder) });
    }
    case 'auction-ended':
      return (bidder) =>
        JSON.stringify({ ...body, outcome: anonymousOutcome(entry.outcome, bidder) });
    default:
      return null;
  }
}

/** Most of each bidder's text is products with no holder shown, so those are written only once. */
function encoderOver(inFull: Standing[]): (body: { standing: Standing[] }) => string {
  let holderless: string[] | undefined;
  return ({ standing, ...rest }) => {
    holderless ??= anonymousStanding(inFull, null).map((entry) => JSON.stringify(entry));
    const rows = standing.map((entry, i) =>
      entry.holder === null ? holderless![i] : JSON.stringify(entry),
    );
    return `${JSON.stringify(rest).slice(0, -1)},"standing":[${rows.join(',')}]}`;
  };
}
