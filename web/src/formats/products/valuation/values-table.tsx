import type { ProductFormat } from '@headroom/client-sdk';
import { useAuction } from '../../../auction/live-auction';
import { count } from '../../../wording/figures';
import { capitalised } from '../../../wording/names';
import { productColumns } from '../../../products/product-columns';
import { type Column, DataTable } from '../../../ui/data-table';
import { MoneyField } from '../../../ui/fields';
import { rateOf, type ValuationForm, withRate, withValue } from './valuation-form';

interface ValuesTableProps {
  form: ValuationForm;
  isLocked: boolean;
  onChange: (form: ValuationForm) => void;
}

const anyOf = (index: number) => `any ${count(index + 1, 'product')}`;

export function ValuesTable({ form, isLocked, onChange }: ValuesTableProps) {
  const { products } = useAuction<ProductFormat>();
  const common = { isOptional: true, readOnly: isLocked, placeholder: 'Nothing' };
  const byCount: Column<number>[] = [
    { header: 'Holding', isWide: true, cell: (index) => <b>{capitalised(anyOf(index))}</b> },
    {
      header: 'Worth to you',
      isFigure: true,
      isWide: true,
      width: '14rem',
      cell: (index) => (
        <MoneyField
          {...common}
          aria-label={`Value of ${anyOf(index)}`}
          placeholder={index > 0 ? 'No more' : 'Nothing'}
          value={form.totals[index]}
          onChange={(typed) => onChange({ ...form, totals: form.totals.with(index, typed) })}
        />
      ),
    },
  ];
  const byProduct: Column<number>[] = [
    ...productColumns((index: number) => products[index]),
    {
      header: 'Worth per MW',
      isFigure: true,
      width: '10rem',
      cell: (index) => (
        <MoneyField
          {...common}
          aria-label={`Value per MW of product ${index + 1}`}
          value={rateOf(form, index, products[index].mw)}
          onChange={(typed) => onChange(withRate(form, index, typed, products[index].mw))}
        />
      ),
    },
    {
      header: 'Worth in all',
      isFigure: true,
      width: '11.5rem',
      cell: (index) => (
        <MoneyField
          {...common}
          aria-label={`Value of product ${index + 1}`}
          value={form.values[index]}
          onChange={(typed) => onChange(withValue(form, index, typed))}
        />
      ),
    },
  ];
  return (
    <DataTable
      label="Values"
      rows={[...products.keys()]}
      rowKey={(index) => index}
      pageSize={25}
      hasCards
      columns={form.class === 'symmetric' ? byCount : byProduct}
    />
  );
}
