import {
  type Answer,
  isOver,
  type ProductFormat,
  straightforwardAnswer,
} from '@headroom/client-sdk';
import { useIdentity } from '../../../access/identity';
import { Announcements, useNotices } from '../../../auction/announcements';
import type { EntrySheetProps } from '../../../auction/format-views';
import { useAuction } from '../../../auction/live-auction';
import { DraftTools } from '../../../bidding/draft-tools';
import {
  AnswerStatus,
  type Drafting,
  RoundNotes,
  useDrafting,
  useEntryDraft,
} from '../../../bidding/drafting';
import { useOwnPosition } from '../../../bidding/outbox';
import { useValuation } from '../../../bidding/use-valuation';
import { Tag } from '../../../ui/tones';
import { BidSheet } from './bid-sheet';
import { differsFrom, type Draft, draftOf } from './draft';
import { OutbidNote } from './outbid-note';
import { PositionFigures } from './position-figures';
import { ProductBidBar } from './product-bid-bar';
import { useOutbid } from './use-outbid';

function Tools({ drafting }: { drafting: Drafting<Draft> }) {
  const { tables } = useIdentity().client;
  const auction = useAuction<ProductFormat>();
  const valuation = useValuation<ProductFormat>().data;
  async function readFile(file: File) {
    const answer = await tables.bids(file);
    const named = [...answer.bids.map(({ product }) => product), ...(answer.withdraw ?? [])];
    const unknown = named.find((product) => product > auction.products.length);
    if (unknown) throw new Error(`There is no product ${unknown} in this auction`);
    return answer;
  }
  return (
    <DraftTools
      drafting={drafting}
      draftOf={draftOf}
      suggestion={valuation ? straightforwardAnswer(auction, valuation) : null}
      valuationView="valuation"
      columns="Product and Amount"
      readFile={readFile}
    />
  );
}

export function BidView() {
  const isRunning = !isOver(useAuction<ProductFormat>());
  const position = useOwnPosition();
  const drafting = useDrafting({ draftOf, differsFrom });
  const { draft, setDraft, hasChanges, isSending } = drafting;
  const outbid = useOutbid();
  const hasNotices = useNotices().length > 0;

  return (
    <>
      <OutbidNote outbid={outbid} drafting={drafting} />
      <RoundNotes drafting={drafting} carriedOver={(typed) => ({ ...typed, withdraw: [] })} />
      <PositionFigures />
      <BidSheet
        position={position}
        draft={draft}
        outbid={outbid}
        isLocked={isSending}
        onChange={setDraft}
        actions={isRunning && <Tools drafting={drafting} />}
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
