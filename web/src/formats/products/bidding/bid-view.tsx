import { type Answer, isOver, type ProductFormat } from '@headroom/client-sdk';
import { Announcements, useNotices } from '../../../auction/announcements';
import type { EntrySheetProps } from '../../../auction/format-views';
import { useAuction } from '../../../auction/live-auction';
import classes from '../../../bidding/bidding.module.css';
import { AnswerStatus, RoundNotes, useDrafting, useEntryDraft } from '../../../bidding/drafting';
import { useOwnPosition } from '../../../bidding/outbox';
import { Tag } from '../../../ui/tones';
import { BidSheet } from './bid-sheet';
import { differsFrom, draftOf } from './draft';
import { DraftTools } from './draft-tools';
import { PositionFigures } from './position-figures';
import { ProductBidBar } from './product-bid-bar';
import { useOutbid } from './use-outbid';

export function BidView() {
  const isRunning = !isOver(useAuction<ProductFormat>());
  const position = useOwnPosition();
  const drafting = useDrafting({ draftOf, differsFrom });
  const { draft, setDraft, lapsed, hasChanges, isSending } = drafting;
  const outbid = useOutbid();
  const hasNotices = useNotices().length > 0;

  return (
    <>
      <RoundNotes drafting={drafting} carriedOver={(typed) => ({ ...typed, withdraw: [] })} />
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
              round={draft.round}
              canReset={hasChanges || lapsed !== null}
              isLocked={isSending}
              onChange={setDraft}
            />
          )
        }
      />
      {hasNotices && <Announcements />}
      {isRunning && (
        <ProductBidBar
          position={position}
          draft={draft}
          status={<AnswerStatus hasChanges={hasChanges} />}
          isLocked={isSending}
          isSettled={drafting.isSettled}
          sending={drafting.sending}
        />
      )}
    </>
  );
}

export function EntrySheet({ seat, sending }: EntrySheetProps<Answer>) {
  const [draft, setDraft] = useEntryDraft(seat, draftOf);
  return (
    <>
      <BidSheet position={seat} draft={draft} onChange={setDraft} />
      <ProductBidBar
        position={seat}
        draft={draft}
        status={<Tag tone="warn">For {seat.name}</Tag>}
        sending={sending}
      />
    </>
  );
}
