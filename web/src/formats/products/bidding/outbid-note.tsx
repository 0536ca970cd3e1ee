import { isOver, lastClosedRound, type ProductFormat } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { useAuction } from '../../../auction/live-auction';
import type { Drafting } from '../../../bidding/drafting';
import { count, figure, money, mw, sum } from '../../../wording/figures';
import { siteName } from '../../../wording/names';
import { Note } from '../../../ui/tones';
import type { Draft } from './draft';

const MOST_LISTED = 3;

/** What the bidder has just lost, and the shortest way to bid for it again. */
export function OutbidNote({
  outbid,
  drafting,
}: {
  outbid: Set<number>;
  drafting: Drafting<Draft>;
}) {
  const auction = useAuction<ProductFormat>();
  const { draft, setDraft, isSending } = drafting;
  if (outbid.size === 0 || isOver(auction)) return null;
  const lost = auction.standing.filter(({ product }) => outbid.has(product));
  const heldMw = sum(
    auction.standing
      .filter(({ holder }) => holder === auction.me?.number)
      .map(({ product }) => auction.products[product - 1].mw),
  );
  const minimums = lost
    .filter(({ product }) => !draft.amounts[product]?.trim())
    .map(({ product, minimumBid }) => [product, money(minimumBid)] as const);
  const fillIn = () =>
    setDraft({ ...draft, amounts: { ...draft.amounts, ...Object.fromEntries(minimums) } });
  return (
    <Note
      tone="warn"
      title={`You lost ${count(lost.length, 'product')} in round ${lastClosedRound(auction)}, and hold ${heldMw > 0 ? mw(heldMw) : 'nothing'}`}
      action={
        minimums.length > 0 && (
          <Button variant="default" size="xs" disabled={isSending} onClick={fillIn}>
            {lost.length > 1 ? 'Fill in these amounts' : 'Fill in this amount'}
          </Button>
        )
      }
    >
      {lost.slice(0, MOST_LISTED).map(({ product, minimumBid }) => (
        <div key={product}>
          #{product} {siteName(auction.products[product - 1])} now needs <b>{money(minimumBid)}</b>
        </div>
      ))}
      {lost.length > MOST_LISTED && `And ${figure(lost.length - MOST_LISTED)} more, marked below.`}
    </Note>
  );
}
