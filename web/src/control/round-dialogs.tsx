import { hasCode } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { type PropsWithChildren, useEffect, useState } from 'react';
import { useIdentity } from '../access/identity';
import { useAuction, useFormat, useLiveAuction } from '../auction/live-auction';
import { count, shortList } from '../wording/figures';
import { duration } from '../wording/times';
import { toSeconds } from '../rules/round-rules';
import { NumberField, TextField } from '../ui/fields';
import type { DialogProps } from '../ui/form-dialog';
import { ReasonDialog } from '../ui/reason-dialog';
import { Note } from '../ui/tones';

type RoundDialogProps = DialogProps & { round: number };

export function OpenDialog({ round, onClose }: RoundDialogProps) {
  const { auctions } = useIdentity().client;
  const { id, rules, seats = [] } = useAuction();
  const { OpeningNote } = useFormat();
  return (
    <ReasonDialog
      title={`Open round ${round}?`}
      submitLabel={`Open round ${round}`}
      onSubmit={(why) => auctions.openRound(id, round, why)}
      onClose={onClose}
    >
      <Text>
        {count(seats.length, 'bidder')} can then bid{' '}
        {rules.roundSeconds ? `for ${duration(rules.roundSeconds)}` : 'until the round closes'}.
        {round === 1 && ' From then on, no bidder can be added or removed.'}
        {rules.advance === 'auto' && ' Later rounds close and open by themselves.'}
      </Text>
      {OpeningNote && <OpeningNote />}
    </ReasonDialog>
  );
}

/** Bids are sealed from the operator too, so any close may be the last, and each one asks. */
export function CloseDialog({ round, onClose }: RoundDialogProps) {
  const { auctions } = useIdentity().client;
  const { session, auction } = useLiveAuction();
  const { id, seats = [] } = auction;
  const [wouldEnd, setWouldEnd] = useState(false);
  // A search for winners can take minutes, and the operator needs the controls meanwhile.
  useEffect(
    () => session.on('snapshot', ({ isClosing }) => isClosing && onClose()),
    [session, onClose],
  );
  const waiting = seats.filter(({ hasAnswered }) => !hasAnswered).map(({ name }) => name);

  async function close(why: { reason?: string }) {
    try {
      await auctions.closeRound(id, round, { ...why, force: wouldEnd });
      onClose();
    } catch (error) {
      if (!hasCode(error, 'unanswered-bidders')) throw error;
      setWouldEnd(true);
    }
  }

  return (
    <ReasonDialog
      // A new form, so that a second press of Enter cannot carry over to the forced close.
      key={String(wouldEnd)}
      title={wouldEnd ? 'End the auction?' : `Close round ${round}?`}
      submitLabel={wouldEnd ? 'Close and end the auction' : `Close round ${round}`}
      isDangerous={wouldEnd}
      needsReason={wouldEnd}
      staysOpen
      onSubmit={close}
      onClose={onClose}
    >
      {wouldEnd ? (
        <Note tone="bad" title={`Round ${round} is still open`}>
          Nobody has bid, so closing it ends the auction for good and the present winners are final.
        </Note>
      ) : (
        <Text>
          Answers are sealed until the close. <b>If they hold no new bid, this ends the auction</b>{' '}
          and the present winners are final.
        </Text>
      )}
      {waiting.length > 0 ? (
        <Note tone="warn" title={`No answer yet from ${count(waiting.length, 'bidder')}`}>
          {shortList(waiting)}
        </Note>
      ) : (
        <Note tone="good">Every bidder has answered.</Note>
      )}
    </ReasonDialog>
  );
}

export function ExtendDialog({ round, onClose }: RoundDialogProps) {
  const { auctions } = useIdentity().client;
  const { id } = useAuction();
  const [minutes, setMinutes] = useState('5');
  return (
    <ReasonDialog
      title={`Extend round ${round}`}
      submitLabel="Extend"
      onSubmit={(why) => auctions.extendRound(id, round, { ...why, seconds: toSeconds(minutes) })}
      onClose={onClose}
    >
      <NumberField
        label="Extra time"
        unit="min"
        above={0}
        data-autofocus
        value={minutes}
        onChange={setMinutes}
      />
    </ReasonDialog>
  );
}

/** A moment as a `datetime-local` input holds it. */
function localInput(iso: string): string {
  const moment = new Date(iso);
  return new Date(+moment - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

export function ScheduleDialog({ round, onClose, children }: PropsWithChildren<RoundDialogProps>) {
  const { auctions } = useIdentity().client;
  const { id, opensAt } = useAuction();
  const [local, setLocal] = useState(opensAt ? localInput(opensAt) : '');
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const schedule = (why: { reason?: string }) =>
    auctions.scheduleRound(id, round, {
      ...why,
      opensAt: local ? new Date(local).toISOString() : null,
    });
  return (
    <ReasonDialog
      title={`Schedule round ${round}`}
      submitLabel={local === '' && opensAt ? 'Clear the schedule' : 'Schedule'}
      onSubmit={schedule}
      onClose={onClose}
    >
      {children}
      <TextField
        type="datetime-local"
        label={`Opens at (${timeZone} time)`}
        description={`Every party sees a countdown.${opensAt ? ' Empty the field to clear the schedule.' : ''}`}
        isOptional={opensAt !== null}
        data-autofocus
        value={local}
        onChange={setLocal}
      />
    </ReasonDialog>
  );
}

/** Under automatic advance one round follows another at once, and leaves no moment to change rules. */
export function BreakDialog(props: RoundDialogProps) {
  return (
    <ScheduleDialog {...props}>
      <Note tone="info" title="Rules change only between rounds">
        Schedule round {props.round} for later, to make a break. Once round {props.round - 1} has
        closed, change the rules, and open the next round whenever you are ready.
      </Note>
    </ScheduleDialog>
  );
}
