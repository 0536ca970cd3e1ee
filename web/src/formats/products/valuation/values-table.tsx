import type { ProductFormat } from '@headroom/client-sdk';
import { useAuction } from '../../../auction/live-auction';
import { count } from '../../../format/figures';
import { capitalised } from '../../../format/names';
import { productColumns } from '../../../products/product-columns';
import { DataTable } from '../../../ui/data-table';
import { MoneyField } from '../../../ui/fields';

interface ValuesTableProps {
  /** The amounts are for any one, two, … products, not for each product. */
  isByCount: boolean;
  isLocked: boolean;
  value: string[];
  onChange: (amounts: string[]) => void;
}

export function ValuesTable({ isByCount, isLocked, value: amounts, onChange }: ValuesTableProps) {
  const { products } = useAuction<ProductFormat>();
  const anyOf = (index: number) => `any ${count(index + 1, 'product')}`;
  const field = (index: number) => (
    <MoneyField
      aria-label={`Value of ${isByCount ? anyOf(index) : `product ${index + 1}`}`}
      placeholder={isByCount && index > 0 ? 'No more' : 'Nothing'}
      isOptional
      readOnly={isLocked}
      value={amounts[index]}
      onChange={(typed) => onChange(amounts.with(index, typed))}
    />
  );
  return (
    <DataTable
      label="Values"
      rows={[...amounts.keys()]}
      rowKey={(index) => index}
      pageSize={25}
      hasCards
      columns={[
        ...(isByCount
          ? [
              {
                header: 'Holding',
                isWide: true,
                cell: (index: number) => <b>{capitalised(anyOf(index))}</b>,
              },
            ]
          : productColumns((index: number) => products[index])),
        { header: 'Worth to you', isFigure: true, isWide: true, width: '14rem', cell: field },
      ]}
    />
  );
}
