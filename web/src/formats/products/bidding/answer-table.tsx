import type { Answer, ProductFormat } from '@headroom/client-sdk';
import { useAuction } from '../../../auction/live-auction';
import { money, mw, pricePerMw } from '../../../wording/figures';
import { siteName } from '../../../wording/names';
import { DataTable } from '../../../ui/data-table';
import { Tag } from '../../../ui/tones';

/** Every line of an answer. None is left for a later page, since all of them bind. */
export function AnswerTable({ answer: { bids, withdraw = [] } }: { answer: Answer }) {
  const { products } = useAuction<ProductFormat>();
  const lines = [...bids, ...withdraw.map((product) => ({ product, amount: null }))].map(
    ({ product, amount }) => ({ product: products[product - 1], amount }),
  );
  return (
    <DataTable
      label="Bids and withdrawals"
      rows={lines}
      pageSize={Infinity}
      columns={[
        {
          header: 'Product',
          cell: ({ product }) => (
            <>
              #{product.number} {siteName(product)}
              <small>
                {mw(product.mw)} {product.kind}
              </small>
            </>
          ),
        },
        {
          header: 'Bid',
          isFigure: true,
          cell: ({ product, amount }) =>
            amount === null ? (
              <Tag tone="warn">Withdraw</Tag>
            ) : (
              <>
                <b>{money(amount)}</b>
                <small>{money(pricePerMw(amount, product.mw))} per MW</small>
              </>
            ),
        },
      ]}
    />
  );
}
