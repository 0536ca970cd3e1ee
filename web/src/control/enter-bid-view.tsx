import { type Answer, newSubmissionId, type Seat } from '@headroom/client-sdk';
import { useState } from 'react';
import { Navigate, useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { auctionPath, useAuction } from '../auction/live-auction';
import { BidBar } from '../bidding/bid-bar';
import { BidSheet } from '../bidding/bid-sheet';
import { type Draft, emptyDraft } from '../bidding/draft';
import { ReviewDialog } from '../bidding/review-dialog';
import { timeOfDay } from '../format/times';
import { TextField } from '../ui/fields';
import type { DialogProps } from '../ui/form-dialog';
import { LinkButton } from '../ui/links';
import { Note, Tag } from '../ui/tones';
import { useStored } from '../ui/use-stored';

interface EntryDialogProps extends DialogProps {
  seat: Seat;
  round: number;
  answer: Answer;
  onAccepted: (note: string) => void;
}

function EntryDialog({ seat, round, answer, onAccepted, onClose }: EntryDialogProps) {
  const { auctions } = useIdentity().client;
  const { id } = useAuction();
  const [reason, setReason] = useState('');
  // One id for every try from this dialog, so that trying again cannot count twice.
  const [submissionId] = useState(newSubmissionId);
  async function submit(reviewed: Answer) {
    const submission = { ...reviewed, submissionId, reason: reason.trim() };
    const { receipt } = await auctions.submitFor(id, round, seat.number, submission);
    onAccepted(
      `Receipt ${receipt.ordinal} for round ${round}, at ${timeOfDay(receipt.receivedAt)}.`,
    );
  }
  return (
    <ReviewDialog position={seat} round={round} answer={answer} onSubmit={submit} onClose={onClose}>
      <TextField
        label="Reason"
        description={`Why you are bidding for ${seat.name}, and on whose word.`}
        value={reason}
        onChange={setReason}
      />
    </ReviewDialog>
  );
}

function EnterBid({ seat }: { seat: Seat }) {
  const auction = useAuction();
  const { id, round } = auction;
  const [stored, setDraft] = useStored<Draft | null>(`headroom:draft:${id}:${seat.number}`, null);
  const [acceptance, setAcceptance] = useState<string | null>(null);
  const draft = stored?.round === round ? stored : emptyDraft(round);
  const back = (
    <LinkButton variant="default" to={auctionPath(auction)}>
      Back to control
    </LinkButton>
  );
  function accept(note: string) {
    setDraft(null);
    setAcceptance(note);
  }
  if (acceptance) {
    return (
      <Note tone="good" title={`Accepted for ${seat.name}`} action={back}>
        {acceptance}
      </Note>
    );
  }
  return (
    <>
      <Note tone="warn" title={`You are bidding for ${seat.name}`} action={back}>
        For a bidder who cannot reach the auction. The bid binds that bidder, replaces any answer it
        has given in this round, and is marked in the record as entered by you.
      </Note>
      <BidSheet position={seat} draft={draft} onChange={setDraft} />
      <BidBar
        position={seat}
        draft={draft}
        status={<Tag tone="warn">For {seat.name}</Tag>}
        review={(answer, close) => (
          <EntryDialog
            seat={seat}
            round={round}
            answer={answer}
            onAccepted={accept}
            onClose={close}
          />
        )}
      />
    </>
  );
}

export function EnterBidView() {
  const auction = useAuction();
  const { bidder } = useParams();
  const seat = auction.seats?.find(({ number }) => String(number) === bidder);
  return seat ? (
    <EnterBid key={seat.number} seat={seat} />
  ) : (
    <Navigate replace to={auctionPath(auction)} />
  );
}
