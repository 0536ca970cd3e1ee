import { describeLot, joinedLots, type Product } from '@headroom/client-sdk';
import { Box, Button, Checkbox, Group, Stack } from '@mantine/core';
import { useLoad } from '../api/use-load';
import { count, money, mw, NONE, sum } from '../wording/figures';
import { capitalised, siteName } from '../wording/names';
import { OFFERS_HINT } from '../formats/projects/on-sale';
import { Service } from '../products/product-columns';
import { type Columns, DataTable } from '../ui/data-table';
import { fieldsOf, MoneyField, NumberField } from '../ui/fields';
import { Fields } from '../ui/layout';
import { Panel } from '../ui/panel';
import { Note } from '../ui/tones';
import type { Format } from './auction-form';
import {
  joinLot,
  type LotRow,
  type LotsForm,
  NO_RATES,
  numberedRows,
  previewSale,
  reserveBySize,
  type ReserveRates,
  rowsOf,
  siblingOf,
  splitLot,
} from './lots-form';

/** All that a study gives in a format. Offers take the shape of products, to be chosen from alike. */
export function useStudied(studyId: string | null, format: Format) {
  return useLoad(
    ['studied', studyId, format],
    async ({ studies }): Promise<Product[]> => {
      if (studyId === null) return [];
      if (format === 'products') return (await studies.get(studyId)).result?.products ?? [];
      const { offers } = await studies.envelope(studyId);
      return offers
        .filter((offer) => offer.mw > 0)
        .map((offer, place) => ({ risk: 0, ...offer, number: place + 1 }));
    },
    { staleTime: Infinity },
  );
}

interface LotsEditorProps {
  studied: Product[];
  value: LotsForm;
  onChange: (form: LotsForm) => void;
  /** Only products have lots and reserves of their own, so it is left out for offers. */
  rates?: { value: ReserveRates; onChange: (rates: ReserveRates) => void };
}

function lotColumns({ studied, value, onChange, rates }: LotsEditorProps): Columns<number> {
  const rows = rowsOf(value, studied);
  const sold = numberedRows(value, rows);
  const available = joinedLots(studied);
  const wholeOf = (place: number) => available.get(describeLot(rows[place]))!;
  const setRows = (changed: LotRow[]) => onChange({ ...value, rows: changed });
  const field = (place: number) => fieldsOf(rows[place], (row) => setRows(rows.with(place, row)));

  function reserveField(place: number) {
    const lot = sold[place];
    if (!lot || !rates) return NONE;
    const bySize = reserveBySize({ ...rows[place], mw: lot.mw }, rates.value);
    return (
      <MoneyField
        aria-label={`Reserve for product ${lot.number}`}
        size="xs"
        placeholder={bySize ? money(bySize) : 'None'}
        isOptional
        {...field(place)('reserve')}
      />
    );
  }
  const rowButton = (label: string, place: number, change: typeof splitLot) => (
    <Button
      variant="subtle"
      size="compact-xs"
      aria-label={`${label} row ${place + 1}`}
      onClick={() => setRows(change(rows, place))}
    >
      {label}
    </Button>
  );

  return [
    {
      header: 'Sell',
      width: '3rem',
      cell: (place) => (
        <Checkbox
          aria-label={`Sell row ${place + 1}`}
          checked={rows[place].isSold}
          onChange={(event) => field(place)('isSold').onChange(event.currentTarget.checked)}
        />
      ),
    },
    {
      header: 'Site',
      cell: (place) => (
        <>
          <b>{siteName(wholeOf(place))}</b>
          <small>The study gives {mw(wholeOf(place).mw)}</small>
        </>
      ),
    },
    { header: 'Service', cell: (place) => <Service product={wholeOf(place)} /> },
    {
      header: rates ? 'Size' : 'At most',
      width: '10rem',
      cell: (place) => (
        <NumberField
          aria-label={`Size of row ${place + 1}`}
          size="xs"
          unit="MW"
          min={0.001}
          max={wholeOf(place).mw}
          disabled={!rows[place].isSold}
          {...field(place)('mw')}
        />
      ),
    },
    {
      header: 'On sale',
      isFigure: true,
      cell(place) {
        const lot = sold[place];
        if (!lot) return <small>{rows[place].isSold ? 'Too small' : 'Left out'}</small>;
        return <b>{rates ? `#${lot.number}: ${mw(lot.mw)}` : mw(lot.mw)}</b>;
      },
    },
    !!rates && { header: 'Reserve', isFigure: true, width: '12rem', cell: reserveField },
    !!rates && {
      header: 'Split or join',
      isHeaderHidden: true,
      width: '8rem',
      cell: (place) => (
        <Group gap={0} wrap="nowrap">
          {rowButton('Split', place, splitLot)}
          {siblingOf(rows, place) >= 0 && rowButton('Join', place, joinLot)}
        </Group>
      ),
    },
  ];
}

export function LotsEditor(props: LotsEditorProps) {
  const { studied, value, onChange, rates } = props;
  const field = fieldsOf(value, onChange);
  const { products, fault } = previewSale(value, studied, rates?.value ?? NO_RATES);
  const mwOf = (kind: Product['kind']) =>
    `${mw(sum(products.filter((lot) => lot.kind === kind).map((lot) => lot.mw)))} ${kind}`;
  const summary = `${count(products.length, 'product')}: ${mwOf('firm')} and ${mwOf('flexible')}. What you leave out stays unsold.`;
  return (
    <Panel
      title="What to sell"
      hint={rates ? !fault && summary : OFFERS_HINT}
      isFlush
      actions={
        value.rows && (
          <Button variant="default" size="xs" onClick={() => field('rows').onChange(null)}>
            Back to the study’s own
          </Button>
        )
      }
    >
      <Stack p="md">
        <Fields>
          {rates &&
            (['firm', 'flexible'] as const).map((kind) => (
              <MoneyField
                key={kind}
                label={`Reserve per ${kind} MW`}
                description="For each product with no reserve of its own."
                placeholder="No reserve"
                isOptional
                {...fieldsOf(rates.value, rates.onChange)(kind)}
              />
            ))}
          <NumberField
            label="Least lot"
            description="Anything smaller is left out."
            placeholder="No least"
            unit="MW"
            isOptional
            {...field('leastLotMw')}
          />
        </Fields>
        <Checkbox
          label="Round down to whole MW"
          checked={value.wholeMw}
          onChange={(event) => field('wholeMw').onChange(event.currentTarget.checked)}
        />
      </Stack>
      <DataTable
        label="What to sell"
        rows={[...rowsOf(value, studied).keys()]}
        pageSize={20}
        columns={lotColumns(props)}
      />
      {fault && (
        <Box p="md">
          <Note tone="warn" title="This cannot be sold as it stands">
            {capitalised(fault)}.
          </Note>
        </Box>
      )}
    </Panel>
  );
}
