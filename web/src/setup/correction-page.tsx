import type { AnySnapshot } from '@headroom/client-sdk';
import { useState } from 'react';
import { useNavigate, useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { useLoad } from '../api/use-load';
import { auctionPath } from '../auction/live-auction';
import { fieldsOf, MoneyField, TextField } from '../ui/fields';
import { Page, SideBySide } from '../ui/layout';
import { PageForm } from '../ui/page-form';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import type { Source } from './auction-form';
import { correctionFormOf, toCorrection } from './correction-form';
import { useStudied } from './lots-editor';
import { SaleEditor } from './sale-editor';

function CorrectionEditor({ auction, source }: { auction: AnySnapshot; source: Source }) {
  const { auctions } = useIdentity().client;
  const navigate = useNavigate();
  const [before] = useState(() => correctionFormOf(auction, source));
  const [form, setForm] = useState(before);
  const field = fieldsOf(form, setForm);
  const isOfProjects = source.format === 'projects';

  async function correct() {
    await auctions.correct(auction.id, toCorrection(form, before, source));
    await navigate(auctionPath(auction));
  }

  return (
    <PageForm
      submitLabel="Record the correction"
      hint="It goes into the record, and is announced to every party."
      onSubmit={correct}
      onReset={() => setForm(before)}
    >
      <Panel title="Auction">
        <SideBySide>
          <TextField label="Name" {...field('name')} />
          <TextField
            label="Reason (optional)"
            description="It goes into the record."
            isOptional
            {...field('reason')}
          />
          {isOfProjects && <MoneyField label="Reserve per MW" {...field('reservePerMw')} />}
        </SideBySide>
      </Panel>
      <SaleEditor source={source} value={form} onChange={setForm} />
      {!!auction.seats?.length && (
        <Note tone="info">
          If you change what is on sale, and not just its reserves, every bidder must enter its{' '}
          {isOfProjects ? 'projects and values' : 'valuation'} again.
        </Note>
      )}
    </PageForm>
  );
}

function WithStudy({ auction }: { auction: AnySnapshot }) {
  const { studyId } = auction;
  const format = auction.rules.format ?? 'products';
  return (
    <Loaded query={useStudied(studyId, format)}>
      {(studied) => <CorrectionEditor auction={auction} source={{ format, studyId, studied }} />}
    </Loaded>
  );
}

export function CorrectionPage() {
  const { auctionId = '' } = useParams();
  const auction = useLoad(['to-correct', auctionId], ({ auctions }) => auctions.get(auctionId), {
    gcTime: 0,
  });
  return (
    <Page
      title="Correct the auction"
      hint="Its name, reserves and what it sells can be corrected until round 1 opens."
      parent={{ to: auctionPath({ id: auctionId }), label: auction.data?.name ?? 'Auction' }}
    >
      <Loaded query={auction}>{(loaded) => <WithStudy auction={loaded} />}</Loaded>
    </Page>
  );
}
