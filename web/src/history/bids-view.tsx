import type { HistoryBid, HistoryQuery } from '@headroom/client-sdk';
import { Group } from '@mantine/core';
import { useIdentity } from '../access/identity';
import { PagedTable } from '../api/paged-table';
import { historyKey, useAuction } from '../auction/live-auction';
import { CsvDownloads } from '../evidence/csv-downloads';
import { NONE } from '../format/figures';
import { productName } from '../format/names';
import { Choice, NumberChoice } from '../ui/fields';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';
import { Tag } from '../ui/tones';
import { useAddressNumber, useAddressText } from './address-state';
import { bidColumns, resultColumn } from './bid-columns';
import { RoundField } from './round-field';
import { RefusalsTable, SubmissionsTable } from './submission-tables';

const LISTS = {
  '': 'Bids that counted',
  accepted: 'Every accepted answer',
  refused: 'Refused answers',
};

function CountedBids({ filter }: { filter: HistoryQuery }) {
  const auction = useAuction();
  return (
    <PagedTable
      label="Bids"
      queryKey={historyKey(auction.id, 'bids', filter)}
      load={(client, page) => client.history.bids(auction.id, { ...filter, ...page })}
      hasCards
      empty={<Empty title="No bids to show">Bids appear here once their round has closed.</Empty>}
      columns={[
        { header: 'Round', cell: ({ round }) => round },
        ...bidColumns(auction),
        resultColumn(({ isWinning }: HistoryBid) => isWinning),
        auction.rules.withdrawals !== null && {
          header: 'Withdrawn',
          cell: ({ withdrawnInRound: round }) =>
            round === null ? NONE : <Tag tone="warn">In round {round}</Tag>,
        },
      ]}
    />
  );
}

export function BidsView() {
  const isAuditor = useIdentity().party.role === 'auditor';
  const { bidders, products } = useAuction();
  const [chosenList, setList] = useAddressText('list');
  const [round, setRound] = useAddressNumber('round');
  const [bidder, setBidder] = useAddressNumber('bidder');
  const [product, setProduct] = useAddressNumber('product');
  const list = isAuditor ? chosenList : '';
  const filter = { round, bidder, product };
  const Table = { accepted: SubmissionsTable, refused: RefusalsTable }[list] ?? CountedBids;
  return (
    <Panel
      title={bidders ? 'Bids' : 'Your bids'}
      actions={list === '' && <CsvDownloads tables={['bids']} filter={filter} />}
      isFlush
    >
      <Group p="md" gap="sm">
        {isAuditor && (
          <Choice<string> label="Show" options={LISTS} value={list} onChange={setList} />
        )}
        <RoundField label="Round" placeholder="All" w="6rem" value={round} onChange={setRound} />
        {bidders && (
          <NumberChoice
            flex="0 1 16rem"
            label="Bidder"
            names={new Map(bidders.map(({ number, name }) => [number, name]))}
            value={bidder}
            onChange={setBidder}
          />
        )}
        {list !== 'refused' && (
          <NumberChoice
            flex="0 1 20rem"
            label="Product"
            names={new Map(products.map((each) => [each.number, productName(each)]))}
            value={product}
            onChange={setProduct}
          />
        )}
      </Group>
      <Table filter={filter} />
    </Panel>
  );
}
