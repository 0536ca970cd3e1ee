import type { Product } from '@headroom/client-sdk';
import { count, exactMw, percent, rounded } from '../wording/figures';
import { siteName } from '../wording/names';
import { day } from '../wording/times';
import type { Column } from '../ui/data-table';

function ProductLabel({ product }: { product: Product }) {
  return (
    <>
      <b>
        #{product.number} {product.busName ?? siteName(product)}
      </b>
      {product.busName && <small>Bus {product.bus}</small>}
    </>
  );
}

function Interruption({ product: { kind, risk, interruption } }: { product: Product }) {
  if (kind === 'firm') return 'Firm';
  const { probability, hoursPerYear, mwhPerYear = 0, longestEventHours = 0 } = interruption ?? {};
  return (
    <>
      Flexible, {percent(risk)} risk
      <small>
        May be cut up to {percent(risk)} of the time
        {probability !== undefined && `; the study expects ${percent(probability)}`}
      </small>
      {hoursPerYear !== undefined && (
        <small>
          {rounded(hoursPerYear)} h and {rounded(mwhPerYear)} MWh a year; longest{' '}
          {count(longestEventHours, 'hour')}
        </small>
      )}
    </>
  );
}

export function Service({ product }: { product: Product }) {
  const { from, until } = product;
  return (
    <>
      <Interruption product={product} />
      {from && (
        <small>
          From {day(from)}
          {until && ` until ${day(until)}`}
        </small>
      )}
    </>
  );
}

/** The columns that every table of products starts with. */
export function productColumns<Row>(productOf: (row: Row) => Product): Column<Row>[] {
  return [
    {
      header: 'Product',
      isWide: true,
      cell: (row) => <ProductLabel product={productOf(row)} />,
      sortBy: (row) => productOf(row).number,
    },
    {
      header: 'Service',
      cell: (row) => <Service product={productOf(row)} />,
      sortBy: (row) => productOf(row).risk,
    },
    {
      header: 'MW',
      isFigure: true,
      cell: (row) => exactMw(productOf(row).mw),
      sortBy: (row) => productOf(row).mw,
    },
  ];
}
