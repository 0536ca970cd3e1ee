import { fieldsOf } from '../ui/fields';
import { lotsKey, lotsOf, type SaleForm, type Source } from './auction-form';
import { EnvelopeUpload } from './envelope-panel';
import { LotsEditor } from './lots-editor';
import { ProductListEditor } from './product-list-editor';

interface SaleEditorProps<Form> {
  source: Source;
  value: Form;
  onChange: (form: Form) => void;
}

/** What to sell: chosen from a study, or given outright. */
export function SaleEditor<Form extends SaleForm>({
  source,
  value,
  onChange,
}: SaleEditorProps<Form>) {
  const field = fieldsOf<SaleForm>(value, (changed) => onChange({ ...value, ...changed }));
  const sellsProducts = source.format === 'products';
  if (source.studyId === null) {
    return sellsProducts ? (
      <ProductListEditor {...field('products')} />
    ) : (
      <EnvelopeUpload {...field('envelope')} />
    );
  }
  return (
    <LotsEditor
      studied={source.studied}
      value={lotsOf(value, source)}
      onChange={(lots) => field('lots').onChange({ ...value.lots, [lotsKey(source)]: lots })}
      rates={sellsProducts ? field('reserveRates') : undefined}
    />
  );
}
