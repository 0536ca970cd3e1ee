import {
  type Answer,
  type AnyAnswer,
  newSubmissionId,
  type Receipt,
  type Seat,
} from '@headroom/client-sdk';
import { useState } from 'react';
import { Navigate, useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import type { Sending } from '../auction/format-views';
import { auctionPath, useAuction, useLiveAuction } from '../auction/live-auction';
import { entryDraftKey } from '../bidding/drafting';
import { timeOfDay } from '../wording/times';
import { LinkButton } from '../ui/links';
import { tabStore } from '../ui/storage';
import { Note } from '../ui/tones';

function EnterBid({ seat }: { seat: Seat }) {
  const { auctions } = useIdentity().client;
  const { auction, format } = useLiveAuction();
  const [receipt, setReceipt] = useState<Receipt | null>(null);
  const back = (
    <LinkButton variant="default" to={auctionPath(auction)}>
      Back to control
    </LinkButton>
  );
  const sending: Sending<AnyAnswer> = {
    reasonHint: `Why you are bidding for ${seat.name}, and on whose word.`,
    begin(round) {
      const submissionId = newSubmissionId();
      return async (answer, reason) => {
        // The route is the same in every format.
        const submission = { ...(answer as Answer), submissionId, reason };
        const accepted = await auctions.submitFor(auction.id, round, seat.number, submission);
        tabStore.write(entryDraftKey(auction.id, seat), null);
        setReceipt(accepted.receipt);
      };
    },
  };
  if (receipt) {
    return (
      <Note tone="good" title={`Accepted for ${seat.name}`} action={back}>
        Receipt {receipt.ordinal} for round {receipt.round}, at {timeOfDay(receipt.receivedAt)}.
      </Note>
    );
  }
  return (
    <>
      <Note tone="warn" title={`You are bidding for ${seat.name}`} action={back}>
        For a bidder who cannot reach the auction. The bid binds that bidder, replaces any answer it
        has given in this round, and is marked in the record as entered by you.
      </Note>
      <format.EntrySheet seat={seat} sending={sending} />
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
