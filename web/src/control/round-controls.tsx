import type { AnySnapshot } from '@headroom/client-sdk';
import { Group } from '@mantine/core';
import type { ComponentType } from 'react';
import type { FormatViews } from '../auction/format-views';
import { auctionPath, useLiveAuction } from '../auction/live-auction';
import { count } from '../wording/figures';
import { dateTime, deadlineTime } from '../wording/times';
import { DialogButton } from '../ui/dialog-button';
import type { DialogProps } from '../ui/form-dialog';
import { LinkButton } from '../ui/links';
import { Panel } from '../ui/panel';
import { AnnounceDialog, CancelDialog, PauseDialog, ResumeDialog } from './auction-dialogs';
import { RehearseDialog } from './rehearse-dialog';
import {
  BreakDialog,
  CloseDialog,
  ExtendDialog,
  OpenDialog,
  ScheduleDialog,
} from './round-dialogs';

interface Control {
  label: string;
  Dialog: ComponentType<DialogProps & { round: number }>;
  round: number;
}

/** What the operator can do now, the likeliest first. */
function controlsFor(
  { status, round, isRoundOpen, isClosing, rules }: AnySnapshot,
  format: FormatViews,
): Control[] {
  const next = round + 1;
  const open = { label: `Open round ${next}`, Dialog: OpenDialog, round: next };
  const schedule = { label: `Schedule round ${next}`, Dialog: ScheduleDialog, round: next };
  const changeRules = { label: 'Change rules', Dialog: format.RuleChangeDialog, round };
  const pause = { label: 'Pause', Dialog: PauseDialog, round };
  const extend =
    rules.roundSeconds && !isClosing ? [{ label: 'Extend', Dialog: ExtendDialog, round }] : [];
  switch (status) {
    case 'setup':
      return [open, schedule, changeRules, { label: 'Rehearse', Dialog: RehearseDialog, round }];
    case 'round-open':
      if (isClosing) return [schedule, pause];
      return [
        { label: `Close round ${round}`, Dialog: CloseDialog, round },
        ...extend,
        pause,
        schedule,
        ...(rules.advance === 'auto' ? [{ ...changeRules, Dialog: BreakDialog, round: next }] : []),
      ];
    case 'between-rounds':
      return [open, schedule, changeRules, pause];
    default:
      return [
        { label: 'Resume', Dialog: ResumeDialog, round },
        ...(isRoundOpen ? extend : [changeRules]),
      ];
  }
}

function whatHappensNext({
  status,
  round,
  rules,
  deadline,
  opensAt,
  isClosing,
  seats = [],
}: AnySnapshot): string {
  const scheduled = opensAt && `Round ${round + 1} opens by itself on ${dateTime(opensAt)}.`;
  if (seats.length === 0) return 'An auction needs at least one bidder.';
  if (status === 'paused') return 'Nothing happens until you resume.';
  if (isClosing) return 'The round closes as soon as its winners are known.';
  if (status !== 'round-open')
    return scheduled ?? `Bidders are waiting for you to open round ${round + 1}.`;

  const waiting = seats.filter(({ hasAnswered }) => !hasAnswered).length;
  const answers =
    waiting > 0 ? `Waiting for ${count(waiting, 'bidder')}.` : 'Every bidder has answered.';
  const closing =
    rules.advance === 'auto'
      ? `The round closes by itself once all have answered${deadline ? `, or at ${deadlineTime(deadline)}` : ''}.`
      : `The round stays open until you close it${deadline ? `, but takes no bids after ${deadlineTime(deadline)}` : ''}.`;
  return [answers, closing, scheduled ?? ''].join(' ');
}

export function RoundControls() {
  const { auction, format } = useLiveAuction();
  const hasBidders = !!auction.seats?.length;
  return (
    <Panel title="Next step" hint={whatHappensNext(auction)}>
      <Group gap="xs">
        {!hasBidders && (
          <LinkButton to={auctionPath(auction, 'participants')}>Invite bidders</LinkButton>
        )}
        {hasBidders &&
          controlsFor(auction, format).map(({ label, Dialog, round }, index) => (
            <DialogButton
              // The first button keeps the focus from one round to the next.
              key={index === 0 ? 'first' : label.split(' ')[0]}
              variant={index === 0 && !auction.isClosing ? 'filled' : 'default'}
              dialog={(close) => <Dialog round={round} onClose={close} />}
            >
              {label}
            </DialogButton>
          ))}
        {auction.round === 0 && !auction.rehearsalOf && (
          <LinkButton variant="default" to={auctionPath(auction, 'correct')}>
            Correct
          </LinkButton>
        )}
        <DialogButton dialog={(close) => <AnnounceDialog onClose={close} />}>Announce</DialogButton>
        <DialogButton
          variant="subtle"
          color="red"
          ml="auto"
          dialog={(close) => <CancelDialog onClose={close} />}
        >
          Cancel the auction
        </DialogButton>
      </Group>
    </Panel>
  );
}
