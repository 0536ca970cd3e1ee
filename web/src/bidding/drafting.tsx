import { type AnyAnswer, isOver, lastClosedRound, type Seat } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { Send } from 'lucide-react';
import type { Sending } from '../auction/format-views';
import { useAuction } from '../auction/live-auction';
import { PhaseNote } from '../auction/phase-note';
import { Note, Tag } from '../ui/tones';
import { useStored } from '../ui/use-stored';
import { isInDoubt, type RoundDraft, useOutbox, useOwnPosition } from './outbox';
import { ProxyNote } from './proxy';
import { RoundNote } from './round-note';
import { useCostOfClose } from './use-alert';

/** How a format turns an answer into a draft, and tells whether a draft says anything else. */
interface DraftRules<Draft, Answer> {
  draftOf: (round: number, answer?: Answer) => Draft;
  differsFrom: (draft: Draft, accepted?: Answer) => boolean;
}

export interface Drafting<Draft extends RoundDraft> {
  /** For the open round, or else the next. */
  draft: Draft;
  setDraft: (draft: Draft | null) => void;
  /** What was typed for an earlier round and never submitted. */
  lapsed: Draft | null;
  hasChanges: boolean;
  isSending: boolean;
  /** The draft is what was accepted, so there is nothing new to send. */
  isSettled: boolean;
  sending: Sending<AnyAnswer>;
}

/** A bidder's draft, which starts from its accepted answer and outlasts a reload. */
export function useDrafting<Draft extends RoundDraft, Answer extends AnyAnswer>({
  draftOf,
  differsFrom,
}: DraftRules<Draft, Answer>): Drafting<Draft> {
  const round = lastClosedRound(useAuction()) + 1;
  const { submission, declarations } = useOwnPosition();
  const accepted = submission?.answer as Answer | undefined;
  const { draft: kept, setDraft, outgoing, send } = useOutbox();
  const stored = kept?.declarations === declarations ? (kept as Draft | null) : null;
  const draft = stored?.round === round ? stored : draftOf(round, accepted);
  const hasChanges = differsFrom(draft, accepted);
  return {
    draft,
    setDraft: (changed) => setDraft(changed && { ...changed, declarations }),
    lapsed: stored && stored.round < round && !outgoing && differsFrom(stored) ? stored : null,
    hasChanges,
    isSending: outgoing !== null && !outgoing.failure,
    isSettled: !!accepted && !hasChanges,
    sending: { begin: (reviewed) => (answer) => send(reviewed, answer) },
  };
}

interface RoundNotesProps<Draft extends RoundDraft> {
  drafting: Drafting<Draft>;
  /** What of a lapsed draft may be filled in again. */
  carriedOver?: (lapsed: Draft) => Draft;
}

/** Where the round and the bidder's answer stand. */
export function RoundNotes<Draft extends RoundDraft>({
  drafting,
  carriedOver = (all) => all,
}: RoundNotesProps<Draft>) {
  const { draft, setDraft, lapsed, hasChanges, isSending } = drafting;
  const { isProxyOn, submission } = useOwnPosition();
  const auction = useAuction();
  if (isOver(auction)) return <PhaseNote />;
  return (
    <>
      <PhaseNote />
      {(!isSending || submission) && <RoundNote hasChanges={hasChanges} />}
      {isProxyOn && <ProxyNote />}
      {lapsed && (
        <Note
          tone="warn"
          action={
            <Button
              variant="default"
              size="xs"
              onClick={() => setDraft({ ...carriedOver(lapsed), round: draft.round })}
            >
              Fill them in again
            </Button>
          }
        >
          Round {lapsed.round} closed before you submitted the amounts that you had typed.
        </Note>
      )}
    </>
  );
}

export function AnswerStatus({ hasChanges }: { hasChanges: boolean }) {
  const { outgoing } = useOutbox();
  const { submission } = useOwnPosition();
  const cost = useCostOfClose();
  if (outgoing && (!outgoing.failure || isInDoubt(outgoing))) {
    return (
      <Tag tone="warn" icon={Send}>
        Not confirmed
      </Tag>
    );
  }
  if (hasChanges) return <Tag tone="warn">Not submitted</Tag>;
  if (!submission) return <Tag tone="neutral">No answer</Tag>;
  return cost ? <Tag tone="warn">Accepted, low activity</Tag> : <Tag tone="good">Accepted</Tag>;
}

export const entryDraftKey = (auctionId: string, { number }: Seat) =>
  `headroom:draft:${auctionId}:${number}`;

/** What an operator has typed for a seat in the open round. */
export function useEntryDraft<Draft extends RoundDraft>(
  seat: Seat,
  draftOf: (round: number) => Draft,
) {
  const { id, round } = useAuction();
  const [stored, setDraft] = useStored<Draft | null>(entryDraftKey(id, seat), null);
  return [stored?.round === round ? stored : draftOf(round), setDraft] as const;
}
