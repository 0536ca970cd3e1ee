import type { RecordEntry, RuleChange } from '@headroom/client-sdk';

/** The entries that an operator or the round clock is behind. Of submissions, only some are. */
export const ACT_TYPES = [
  'auction-created',
  'bidder-registered',
  'bidder-removed',
  'access-changed',
  'round-scheduled',
  'round-opened',
  'round-extended',
  'submission-accepted',
  'round-closed',
  'auction-paused',
  'auction-resumed',
  'rules-changed',
  'announcement-made',
  'auction-cancelled',
] as const;

export type ActType = (typeof ACT_TYPES)[number];

type WithoutBulk<Entry> = Entry extends unknown
  ? Omit<Entry, 'result' | 'products' | 'envelope'>
  : never;

export type ActEntry = WithoutBulk<Extract<RecordEntry, { type: ActType }>>;

export function summariseAct(act: ActEntry, round: number): string {
  switch (act.type) {
    case 'auction-created':
      return `Created the ${act.rehearsalOf ? 'rehearsal' : 'auction'} ${act.name}`;
    case 'bidder-registered':
      return `Registered bidder ${act.bidder}, ${act.name}`;
    case 'bidder-removed':
      return `Removed bidder ${act.bidder}`;
    case 'access-changed': {
      const verb = { issued: 'Issued', reissued: 'Replaced', revoked: 'Revoked' }[act.change];
      const party = act.bidder === null ? act.role : `bidder ${act.bidder},`;
      return `${verb} the token of ${party} ${act.name}`;
    }
    case 'round-scheduled':
      return act.opensAt
        ? `Scheduled round ${act.round} for ${act.opensAt}`
        : `Cleared the schedule of round ${act.round}`;
    case 'round-opened':
      return `Opened round ${act.round}${until(act.deadline)}`;
    case 'round-extended':
      return `Extended round ${act.round} by ${act.seconds} seconds${until(act.deadline)}`;
    case 'submission-accepted':
      return `Entered a submission for bidder ${act.bidder} in round ${act.round}`;
    case 'round-closed':
      return `Closed round ${round}${act.isForced ? ' by force' : ''}`;
    case 'auction-paused':
      return `Paused the auction${act.isAfterOutage ? ' after an outage' : ''}`;
    case 'auction-resumed':
      return `Resumed the auction${until(act.deadline)}`;
    case 'rules-changed':
      return `Set ${describeChange(act.change)}`;
    case 'announcement-made':
      return `Announced: ${act.text}`;
    case 'auction-cancelled':
      return 'Cancelled the auction';
  }
}

function until(deadline: string | null): string {
  return deadline ? `, with the deadline at ${deadline}` : '';
}

function describeChange(change: RuleChange): string {
  const { increment, incrementPerMw, percentIncrement, stage, roundSeconds, leastRoundSeconds } =
    change;
  const { floor, ceiling, smoothing } = percentIncrement ?? {};
  const parts = [
    increment && `the increment to ${increment}`,
    incrementPerMw && `the increment to ${incrementPerMw} a MW`,
    percentIncrement &&
      `the percent increment to floor ${floor}, ceiling ${ceiling} and smoothing ${smoothing}`,
    stage && `the activity stage to ${stage}`,
    roundSeconds && `the round length to ${roundSeconds} seconds`,
    leastRoundSeconds && `the shortest round to ${leastRoundSeconds} seconds`,
  ];
  return parts.filter(Boolean).join('; ');
}
