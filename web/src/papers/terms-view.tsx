import type { ProductSheet, SheetItem, TermsDocument } from '@headroom/client-sdk';
import { Group, Stack } from '@mantine/core';
import { useIdentity } from '../access/identity';
import { useLoad } from '../api/use-load';
import { useAuction } from '../auction/live-auction';
import { exactMw, moneyIn } from '../wording/figures';
import { capitalised } from '../wording/names';
import { readable } from '../wording/server-text';
import { type Columns, DataTable } from '../ui/data-table';
import { Hash, Sentences } from '../ui/facts';
import { DownloadButton } from '../ui/file-buttons';
import { SideBySide } from '../ui/layout';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';

function itemColumns(areOffers: boolean): Columns<SheetItem> {
  return [
    {
      header: 'Where and when',
      isWide: true,
      width: '32%',
      cell: (row) => (
        <>
          <b>
            {areOffers ? 'Offer' : 'Product'} {row.number}: {row.where}
          </b>
          <small>{row.when}</small>
        </>
      ),
    },
    { header: 'Service', cell: ({ kind }) => capitalised(kind) },
    { header: areOffers ? 'At most (MW)' : 'MW', isFigure: true, cell: ({ mw }) => exactMw(mw) },
    { header: 'How firm', isWide: true, cell: ({ firmness }) => firmness },
  ];
}

function Coverage({ studied, notStudied }: Pick<ProductSheet, 'studied' | 'notStudied'>) {
  return (
    <SideBySide>
      {studied.length > 0 && (
        <Panel title="What was studied">
          <Sentences items={studied} />
        </Panel>
      )}
      <Panel title="What was not studied">
        <Sentences items={notStudied} />
      </Panel>
    </SideBySide>
  );
}

function Documents({ documents }: { documents: TermsDocument[] }) {
  const { papers } = useIdentity().client;
  const { id } = useAuction();
  return (
    <Panel title="Documents" hint="The record holds each one’s SHA-256, so none can be swapped.">
      <Stack gap="xs">
        {documents.map(({ name, sha256 }, place) => (
          <Group key={place} gap="xs">
            <DownloadButton maw="100%" fileName={name} content={() => papers.document(id, sha256)}>
              {name}
            </DownloadButton>
            <Hash>{sha256}</Hash>
          </Group>
        ))}
      </Stack>
    </Panel>
  );
}

/** What a winner gets and on what terms, alike for every party. */
export function TermsView() {
  const { id, rules, terms, currency, me, corrections } = useAuction();
  const sheet = useLoad(['sheet', id, corrections?.length], ({ papers }) => papers.sheet(id));
  const ownDeposit = me?.deposit
    ? [`Your deposit is recorded as ${moneyIn(currency, me.deposit)}.`]
    : [];
  return (
    <Loaded query={sheet}>
      {({ items, terms: inWords, ...coverage }) => (
        <>
          <Panel title="Terms">
            <Sentences items={[...inWords.map(readable), ...ownDeposit]} />
          </Panel>
          {!!terms?.documents.length && <Documents documents={terms.documents} />}
          <Panel title="Product sheet" isFlush>
            <DataTable
              label="Product sheet"
              rows={items}
              rowKey={({ number }) => number}
              hasCards
              columns={itemColumns(rules.format === 'projects')}
            />
          </Panel>
          <Coverage {...coverage} />
        </>
      )}
    </Loaded>
  );
}
