import type { Product } from '@headroom/client-sdk';
import { moneyOrNone } from '../wording/figures';
import { DataTable } from '../ui/data-table';
import { Empty } from '../ui/states';
import { productColumns } from './product-columns';

export function ProductsTable({ products }: { products: Product[] }) {
  return (
    <DataTable<Product>
      label="Products"
      rows={products}
      pageSize={20}
      columns={[
        ...productColumns((product: Product) => product),
        products.some(({ reserve }) => reserve !== undefined) && {
          header: 'Reserve',
          isFigure: true,
          cell: ({ reserve }) => moneyOrNone(reserve),
        },
      ]}
      empty={<Empty title="Nothing to sell">No site has capacity under these settings.</Empty>}
    />
  );
}
