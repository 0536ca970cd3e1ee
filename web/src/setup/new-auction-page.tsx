import type { StoredNetwork } from '@headroom/client-sdk';
import { useEffect, useRef } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { mw } from '../wording/figures';
import { RulesEditor } from '../formats/products/rules/rules-editor';
import { ProjectRulesEditor } from '../formats/projects/rules/rules-editor';
import { StudyFreshnessNotes } from '../grids/study-freshness';
import { fileTitle } from '../networks/file-options';
import { useFiles } from '../networks/queries';
import { jobTitle } from '../studies/job-words';
import { useFinishedStudies } from '../studies/queries';
import type { ListedStudy } from '../studies/stored-study';
import { Choice, fieldsOf, TextField } from '../ui/fields';
import { Page, SideBySide } from '../ui/layout';
import { PageForm } from '../ui/page-form';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { useStored } from '../ui/use-stored';
import {
  BLANK_AUCTION,
  climbsOf,
  type Format,
  onSaleSoFar,
  type Source,
  toAuctionInput,
} from './auction-form';
import { FormatChoice } from './format-choice';
import { useStudied } from './lots-editor';
import { PacePanel } from './pace-panel';
import { SaleEditor } from './sale-editor';
import { TermsEditor } from './terms-editor';

const NO_STUDY = 'none';
const currencyNames = new Intl.DisplayNames('en', { type: 'currency' });
const CURRENCIES: Record<string, string> = {
  '': 'Not stated',
  ...Object.fromEntries(
    Intl.supportedValuesOf('currency').map((code) => [code, `${code}: ${currencyNames.of(code)}`]),
  ),
};

function studyOptions(studies: ListedStudy[], networks: StoredNetwork[]): Record<string, string> {
  const options: Record<string, string> = {};
  for (const study of studies) {
    const { firmMw = 0, flexibleMw = 0 } = study.totals ?? {};
    const network = networks.find(({ id }) => id === study.networkId);
    options[study.id] =
      `${jobTitle('Study', study)}${network ? `, on ${fileTitle(network)}` : ''}: ${mw(firmMw)} firm, ${mw(flexibleMw)} flexible`;
  }
  return options;
}

function AuctionEditor({ studies }: { studies: Record<string, string> }) {
  const { client } = useIdentity();
  const navigate = useNavigate();
  const [search, setSearch] = useSearchParams();
  const chosen = search.get('study') ?? Object.keys(studies).at(0) ?? NO_STUDY;
  const studyId = chosen === NO_STUDY ? null : chosen;
  const format = search.get('format') === 'projects' ? 'projects' : 'products';
  const choose = (changed: { study?: string; format?: Format }) =>
    setSearch({ study: chosen, format, ...changed }, { replace: true });
  const studied = useStudied(studyId, format);
  const source: Source = { format, studyId, studied: studied.data ?? [] };

  const [form, setForm] = useStored('headroom:auction-form', BLANK_AUCTION);
  const latest = useRef(form);
  useEffect(() => {
    latest.current = form;
  });
  const field = fieldsOf(form, setForm);

  async function create() {
    const { id, warnings } = await client.auctions.create(toAuctionInput(form, source));
    await navigate(`/auctions/${id}/participants`, { state: { warnings } });
    setForm(null);
  }

  return (
    <PageForm
      submitLabel="Create the auction"
      hint="Next you invite bidders. Nothing starts until you open round 1."
      isIncomplete={!studied.data}
      onSubmit={create}
      onReset={() => setForm(null)}
    >
      <Panel title="Auction">
        <SideBySide>
          <TextField
            label="Name"
            description="Bidders and auditors see it."
            autoFocus
            {...field('name')}
          />
          <Choice
            label="Currency"
            description="It only labels the amounts."
            options={CURRENCIES}
            {...field('currency')}
          />
        </SideBySide>
        <Choice
          label="Capacity from"
          mt="sm"
          options={{
            ...(studyId && { [studyId]: 'A study from the archive' }),
            ...studies,
            [NO_STUDY]: 'No study: I give it myself',
          }}
          value={chosen}
          onChange={(study) => choose({ study })}
        />
      </Panel>
      {studyId && <StudyFreshnessNotes studyId={studyId} />}
      <FormatChoice value={format} onChange={(picked) => choose({ format: picked })} />
      <Loaded query={studied}>
        {() => <SaleEditor source={source} value={form} onChange={setForm} />}
      </Loaded>
      <TermsEditor
        onSale={onSaleSoFar(form, source)}
        value={form.terms}
        onChange={(change) => setForm({ ...latest.current, terms: change(latest.current.terms) })}
      />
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
      <PacePanel climbs={climbsOf(form, source)} {...field('expectedPerMw')} />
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
  const studies = useFinishedStudies();
  const networks = [useFiles('networks'), useFiles('networks', true)].flatMap(
    ({ data = [] }) => data,
  );
  return (
    <Page title="New auction" parent={{ to: '/auctions', label: 'Auctions' }}>
      <Loaded query={studies}>
        {(list) => <AuctionEditor studies={studyOptions(list, networks)} />}
      </Loaded>
    </Page>
  );
}
