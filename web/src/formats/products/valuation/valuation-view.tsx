import { isOver, type ProductFormat, type Valuation } from '@headroom/client-sdk';
import { Box } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { useIdentity } from '../../../access/identity';
import { saleVersion, useAuction } from '../../../auction/live-auction';
import { useOwnPosition } from '../../../bidding/outbox';
import { EarlierValuesNote, ProxyPanel, SealedValuesNote } from '../../../bidding/proxy';
import { useValuation } from '../../../bidding/use-valuation';
import { toWhole } from '../../../wording/field-values';
import { count } from '../../../wording/figures';
import { Choice, fieldsOf, NumberField } from '../../../ui/fields';
import { TABLE_FILES, UploadButton } from '../../../ui/file-buttons';
import { Fields, WithAside } from '../../../ui/layout';
import { PageForm } from '../../../ui/page-form';
import { Panel } from '../../../ui/panel';
import { Empty, Loaded } from '../../../ui/states';
import { Tag } from '../../../ui/tones';
import { useStored } from '../../../ui/use-stored';
import { formOf, toValuation, type ValuationForm } from './valuation-form';
import { ValuesTable } from './values-table';

const CLASSES: Record<Valuation['class'], string> = {
  additive: 'Any number of products',
  unit: 'Only one product',
  'k-demand': 'Up to a set number',
  symmetric: 'Any: only the count matters',
};

function ValuationEditor({ saved }: { saved: Valuation | null }) {
  const { client } = useIdentity();
  const queries = useQueryClient();
  const auction = useAuction<ProductFormat>();
  const { isProxyOn, hasValuation } = useOwnPosition();
  const productCount = auction.products.length;
  const [edited, setForm] = useStored<ValuationForm | null>(
    `headroom:valuation-draft:${saleVersion(auction)}`,
    null,
  );
  const isLocked = isOver(auction);
  const form = (isLocked ? null : edited) ?? formOf(saved, productCount);
  const field = fieldsOf(form, setForm);
  const isByCount = form.class === 'symmetric';

  async function save() {
    const valuation = await client.bidder.lodgeValuation(auction.id, toValuation(form));
    queries.setQueriesData({ queryKey: ['valuation', auction.id] }, valuation);
    setForm(null);
  }

  async function upload(file: File) {
    // A JSON file names its own class.
    const k = form.class === 'k-demand' ? toWhole(form.k) : undefined;
    const read = await client.tables.valuation(
      file,
      /\.json$/i.test(file.name) ? {} : { class: form.class, k },
    );
    const { length } = 'totals' in read ? read.totals : read.values;
    if (length !== productCount) {
      throw new Error(
        `It holds ${count(length, 'value')}, and the auction has ${count(productCount, 'product')}`,
      );
    }
    setForm(formOf(read, productCount));
  }

  const actions = (
    <>
      <span role="status">
        {edited ? <Tag tone="warn">Not saved</Tag> : saved && <Tag tone="good">Saved</Tag>}
      </span>
      <UploadButton
        size="xs"
        accept={`${TABLE_FILES},.json`}
        title="A spreadsheet with the columns Product and Value"
        onFile={upload}
      >
        Upload values
      </UploadButton>
    </>
  );
  const values = (
    <Panel
      title="Your valuation"
      hint={`The most that you would pay${isByCount ? '' : ', per MW or for the whole product'}.`}
      actions={!isLocked && actions}
      isFlush
    >
      <Box p="md">
        <Fields>
          <Choice label="I can use" options={CLASSES} disabled={isLocked} {...field('class')} />
          {form.class === 'k-demand' && (
            <NumberField
              label="At most"
              unit="products"
              isWhole
              min={1}
              max={productCount}
              readOnly={isLocked}
              {...field('k')}
            />
          )}
        </Fields>
      </Box>
      <ValuesTable key={String(isByCount)} form={form} isLocked={isLocked} onChange={setForm} />
    </Panel>
  );
  const sealedNote = hasValuation && !saved && <EarlierValuesNote />;
  if (isLocked) return saved ? values : sealedNote || <Empty title="You lodged no valuation" />;

  return (
    <WithAside
      aside={
        <>
          <ProxyPanel hasUnsavedValues={edited !== null || !saved}>
            in every round, the minimum on the products that leave you best off, within your budget
            and eligibility.
          </ProxyPanel>
          <SealedValuesNote />
        </>
      }
    >
      {sealedNote}
      <PageForm
        submitLabel="Save the valuation"
        hint={isProxyOn ? 'Your proxy bids on what you save.' : 'Saving places no bid.'}
        isIncomplete={edited === null}
        onSubmit={save}
        onReset={() => setForm(null)}
      >
        {values}
      </PageForm>
    </WithAside>
  );
}

export function ValuationView() {
  return (
    <Loaded query={useValuation<ProductFormat>()}>
      {(saved) => <ValuationEditor saved={saved} />}
    </Loaded>
  );
}
