import { useAuction } from '../auction/live-auction';
import { ProductsTable } from '../products/products-table';
import { Panel } from '../ui/panel';
import { RulesInWords } from './rules-in-words';

export function RulesView() {
  const auction = useAuction();
  return (
    <>
      <Panel title="Rules in force">
        <RulesInWords auction={auction} />
      </Panel>
      <Panel
        title="Products"
        hint="Firm capacity can be drawn at all times. Flexible capacity may be cut, at the risk shown."
        isFlush
      >
        <ProductsTable products={auction.products} />
      </Panel>
    </>
  );
}
