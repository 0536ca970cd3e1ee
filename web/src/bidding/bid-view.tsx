import { isOver, lastClosedRound } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { Send } from 'lucide-react';
import { Announcements, noticesOf } from '../auction/announcements';
import { useAuction } from '../auction/live-auction';
import { PhaseNote } from '../auction/phase-note';
import { Note, Tag } from '../ui/tones';
import { ProxyNote } from '../valuation/proxy';
import { BidBar } from './bid-bar';
import { BidSheet } from './bid-sheet';
import classes from './bidding.module.css';
import { differsFrom, draftOf } from './draft';
import { DraftTools } from './draft-tools';
import { isInDoubt, useOutbox, useOwnPosition } from './outbox';
import { PositionFigures } from './position-figures';
import { ReviewDialog } from './review-dialog';
import { RoundNote } from './round-note';
import { useOutbid } from './use-outbid';

function AnswerStatus({ hasChanges }: { hasChanges: boolean }) {
  const { outgoing } = useOutbox();
  const { submission } = useOwnPosition();
  if (outgoing && (!outgoing.failure || isInDoubt(outgoing))) {
    return (
      <Tag tone="warn" icon={Send}>
        Not confirmed
      </Tag>
    );
  }
  if (hasChanges) return <Tag tone="warn">Not submitted</Tag>;
  return submission ? <Tag tone="good">Accepted</Tag> : <Tag tone="neutral">No answer</Tag>;
}

export function BidView() {
  const auction = useAuction();
  const position = useOwnPosition();
  const { draft: stored, setDraft, outgoing, send } = useOutbox();
  const outbid = useOutbid();

  const round = lastClosedRound(auction) + 1;
  const accepted = position.submission?.answer;
  const draft = stored?.round === round ? stored : draftOf(round, accepted ?? { bids: [] });
  const hasChanges = differsFrom(draft, accepted);
  const isSending = outgoing !== null && !outgoing.failure;
  const isRunning = !isOver(auction);
  const hasLapsedDraft =
    stored !== null && stored.round < round && !outgoing && differsFrom(stored);

  return (
    <>
      <PhaseNote />
      {isRunning && position.isProxyOn && <ProxyNote />}
      {isRunning && (!isSending || accepted) && <RoundNote hasChanges={hasChanges} />}

      {isRunning && hasLapsedDraft && (
        <Note
          tone="warn"
          action={
            <Button
              variant="default"
              size="xs"
              onClick={() => setDraft({ ...stored, round, withdraw: [] })}
            >
              Fill them in again
            </Button>
          }
        >
          Round {stored.round} closed before you submitted the amounts that you had typed.
        </Note>
      )}
      <div className={classes.position}>
        <PositionFigures outbid={outbid} />
      </div>
      <BidSheet
        position={position}
        draft={draft}
        outbid={outbid}
        isLocked={isSending}
        onChange={setDraft}
        actions={
          isRunning && (
            <DraftTools
              round={round}
              canReset={hasChanges || hasLapsedDraft}
              isLocked={isSending}
              onChange={setDraft}
            />
          )
        }
      />
      {noticesOf(auction).length > 0 && <Announcements />}
      {isRunning && (
        <BidBar
          position={position}
          draft={draft}
          status={<AnswerStatus hasChanges={hasChanges} />}
          isLocked={isSending}
          isSettled={!!accepted && !hasChanges}
          review={(answer, close) => (
            <ReviewDialog
              position={position}
              round={round}
              answer={answer}
              onSubmit={(reviewed) => send(round, reviewed)}
              onClose={close}
            />
          )}
        />
      )}
    </>
  );
}
