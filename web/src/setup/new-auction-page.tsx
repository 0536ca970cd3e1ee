import type { StudyListing } from '@headroom/client-sdk';
import { useNavigate, useSearchParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { LARGEST_PAGE, useLoad } from '../api/use-load';
import { mw } from '../format/figures';
import { dateTime } from '../format/times';
import { StudyFreshnessNotes } from '../grids/study-freshness';
import { RulesEditor } from '../formats/products/rules/rules-editor';
import { ProjectRulesEditor } from '../formats/projects/rules/rules-editor';
import { Choice, fieldsOf, TextField } from '../ui/fields';
import { Page, SideBySide } from '../ui/layout';
import { PageForm } from '../ui/page-form';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { useStored } from '../ui/use-stored';
import { BLANK_AUCTION, type Format, hasNoReserve, toAuctionInput } from './auction-form';
import { EnvelopeUpload, StudyOffers } from './envelope-panel';
import { FormatChoice } from './format-choice';
import { ProductListEditor } from './product-list-editor';
import { ReservesEditor } from './reserves-editor';

const NO_STUDY = 'none';
const currencyNames = new Intl.DisplayNames('en', { type: 'currency' });
const CURRENCIES: Record<string, string> = {
  '': 'Not stated',
  ...Object.fromEntries(
    Intl.supportedValuesOf('currency').map((code) => [code, `${code}: ${currencyNames.of(code)}`]),
  ),
};

function sourceOptions(studies: StudyListing[]): Record<string, string> {
  const options: Record<string, string> = {};
  for (const { id, createdAt, totals } of studies) {
    if (!totals) continue;
    options[id] =
      `Study of ${dateTime(createdAt)}: ${mw(totals.firmMw)} firm, ${mw(totals.flexibleMw)} flexible`;
  }
  return { ...options, [NO_STUDY]: 'No study: I give it myself' };
}

function AuctionEditor({ sources }: { sources: Record<string, string> }) {
  const { client } = useIdentity();
  const navigate = useNavigate();
  const [search, setSearch] = useSearchParams();
  const source = search.get('study') ?? Object.keys(sources)[0];
  const studyId = source === NO_STUDY ? null : source;
  const format = search.get('format') === 'projects' ? 'projects' : 'products';
  const choose = (changed: { study?: string; format?: Format }) =>
    setSearch({ study: source, format, ...changed }, { replace: true });
  const [stored, setForm] = useStored('headroom:auction-draft', BLANK_AUCTION);
  const form = { ...BLANK_AUCTION, ...stored };
  const field = fieldsOf(form, setForm);

  async function create() {
    const { id } = await client.auctions.create(toAuctionInput(form, format, studyId));
    await navigate(`/auctions/${id}/participants`);
    setForm(null);
  }

  return (
    <PageForm
      submitLabel="Create the auction"
      hint="Next you invite bidders. Nothing starts until you open round 1."
      onSubmit={create}
      onReset={() => setForm(null)}
    >
      <Panel title="Auction">
        <SideBySide>
          <TextField label="Name" description="Bidders and auditors see it." {...field('name')} />
          <Choice
            label="Capacity from"
            options={sources}
            value={source}
            onChange={(study) => choose({ study })}
          />
          <Choice
            label="Currency"
            description="It only labels the amounts."
            options={CURRENCIES}
            {...field('currency')}
          />
        </SideBySide>
      </Panel>
      {studyId && <StudyFreshnessNotes studyId={studyId} />}
      <FormatChoice value={format} onChange={(chosen) => choose({ format: chosen })} />
      {format === 'projects' ? (
        studyId === null ? (
          <EnvelopeUpload {...field('envelope')} />
        ) : (
          <StudyOffers studyId={studyId} />
        )
      ) : source === NO_STUDY ? (
        <ProductListEditor {...field('products')} />
      ) : (
        <ReservesEditor
          studyId={source}
          value={form.reserves[source] ?? {}}
          onChange={(reserves) => field('reserves').onChange({ [source]: reserves })}
        />
      )}
      <Panel
        title="Rules"
        hint={`Between rounds you can change only the ${format === 'projects' ? 'increment' : 'increments, the stage'} and the round length.`}
      >
        {format === 'projects' ? (
          <ProjectRulesEditor {...field('projectRules')} />
        ) : (
          <RulesEditor {...field('rules')} />
        )}
      </Panel>
      {format === 'products' && form.rules.bidAmounts !== 'any' && hasNoReserve(form, studyId) && (
        <Note tone="warn" title="No product has a reserve">
          Bids will start at the increment and cannot jump, so prices may take dozens of rounds to
          become serious, and a product with one bidder sells for next to nothing. Reserves cannot
          be added later.
        </Note>
      )}
      {format === 'products' &&
        form.rules.disclosure === 'anonymous' &&
        form.rules.tieBreak === 'rotating' && (
          <Note tone="warn" title="Ties in turn weaken anonymity">
            A bidder that loses a tie can sometimes work out the winner’s number. A draw shows
            nothing.
          </Note>
        )}
    </PageForm>
  );
}

export function NewAuctionPage() {
  const studies = useLoad(['studies', 'all'], (client) => client.studies.list(LARGEST_PAGE).all(), {
    gcTime: 0,
  });
  return (
    <Page title="New auction" parent={{ to: '/auctions', label: 'Auctions' }}>
      <Loaded query={studies}>{(list) => <AuctionEditor sources={sourceOptions(list)} />}</Loaded>
    </Page>
  );
}
