import { Group } from '@mantine/core';
import { useIdentity } from '../access/identity';
import { useAuction, useFormat } from '../auction/live-auction';
import { CsvDownloads } from '../evidence/csv-downloads';
import { Choice, NumberChoice } from '../ui/fields';
import { Panel } from '../ui/panel';
import { useAddressNumber, useAddressText } from './address-state';
import { RoundField } from './round-field';
import { RefusalsTable, SubmissionsTable } from './submission-tables';

const LISTS = {
  '': 'Bids that counted',
  accepted: 'Every accepted answer',
  refused: 'Refused answers',
};

export function BidsView() {
  const isAuditor = useIdentity().party.role === 'auditor';
  const { bidders } = useAuction();
  const { CountedBids, ProductFilter } = useFormat();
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
        {list !== 'refused' && ProductFilter && (
          <ProductFilter value={product} onChange={setProduct} />
        )}
      </Group>
      <Table filter={filter} />
    </Panel>
  );
}
