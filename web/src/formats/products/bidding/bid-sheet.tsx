import { isOver, parseMoney, type ProductFormat, type Standing } from '@headroom/client-sdk';
import { Group, TextInput } from '@mantine/core';
import { Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useAuction } from '../../../auction/live-auction';
import { count, money, pricePerMw } from '../../../wording/figures';
import { productColumns } from '../../../products/product-columns';
import { matchesSearch } from '../../../products/product-search';
import { DataTable } from '../../../ui/data-table';
import { Choice } from '../../../ui/fields';
import { Panel } from '../../../ui/panel';
import { Empty } from '../../../ui/states';
import { Tag } from '../../../ui/tones';
import { holderName, isHeld, priceColumns } from '../standing-table';
import { BidEntry, type DraftProps } from './bid-entry';

/** With no more products than this, all are in view at once and filters would be clutter. */
const FEW_PRODUCTS = 12;

const FILTERS = {
  all: 'All products',
  held: 'Held by me',
  outbid: 'Where I was outbid',
  chosen: 'In this answer',
  open: 'Without any bid',
};

interface BidSheetProps extends DraftProps {
  outbid?: Set<number>;
  actions?: ReactNode;
}

export function BidSheet({ outbid, actions, ...drafting }: BidSheetProps) {
  const auction = useAuction<ProductFormat>();
  const { position, draft } = drafting;
  const [filter, setFilter] = useState<keyof typeof FILTERS>('all');
  const [search, setSearch] = useState('');
  const productOf = ({ product }: Standing) => auction.products[product - 1];
  const isRunning = !isOver(auction);

  const passes: Record<typeof filter, (row: Standing) => boolean> = {
    all: () => true,
    held: ({ holder }) => holder === position.number,
    outbid: ({ product }) => !!outbid?.has(product),
    // An emptied field stays, or its row would vanish from under the cursor.
    chosen: ({ product }) => product in draft.amounts || draft.withdraw.includes(product),
    open: (row) => !isHeld(row),
  };

  function standingOf(row: Standing) {
    const holder = holderName(auction, row);
    const bids = auction.bidCounts[row.product - 1];
    return (
      <>
        {passes.held(row) && <Tag tone="good">{auction.me ? 'You hold it' : 'Holds it'}</Tag>}
        {passes.outbid(row) && <Tag tone="warn">Outbid</Tag>}
        {!passes.held(row) && (passes.outbid(row) ? <small>{holder}</small> : holder)}
        {bids > 0 && <small>{count(bids, 'bid')} last round</small>}
      </>
    );
  }

  const minimumOf = (row: Standing) => (
    <>
      {money(row.minimumBid)}
      <small>{money(pricePerMw(row.minimumBid, productOf(row).mw))} per MW</small>
    </>
  );

  return (
    <Panel title="Products" actions={actions} isFlush>
      {auction.products.length > FEW_PRODUCTS && (
        <Group gap="xs" px="md" py="xs">
          <TextInput
            type="search"
            aria-label="Search products"
            placeholder="Site, bus or #number"
            leftSection={<Search size={15} />}
            flex="0 1 18rem"
            value={search}
            onChange={(event) => setSearch(event.currentTarget.value)}
          />
          <Choice aria-label="Show" options={FILTERS} value={filter} onChange={setFilter} />
        </Group>
      )}
      <DataTable
        key={filter + search}
        label="Products"
        rows={auction.standing.filter(
          (row) => passes[filter](row) && matchesSearch(productOf(row), search),
        )}
        rowKey={({ product }) => product}
        rowTone={(row) => (passes.held(row) ? 'good' : passes.outbid(row) ? 'warn' : undefined)}
        pageSize={25}
        hasCards
        empty={<Empty title="No product matches" />}
        columns={[
          ...productColumns(productOf),
          ...priceColumns(auction),
          { header: 'Standing', cell: standingOf },
          isRunning && {
            header: 'Minimum bid',
            isFigure: true,
            cell: minimumOf,
            sortBy: ({ minimumBid }) => parseMoney(minimumBid),
          },
          isRunning && {
            header: `Bid for round ${draft.round}`,
            isWide: true,
            width: '15.5rem',
            cell: (row) => <BidEntry standing={row} {...drafting} />,
          },
        ]}
      />
    </Panel>
  );
}
