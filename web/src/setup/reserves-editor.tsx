import type { Product } from '@headroom/client-sdk';
import { useState } from 'react';
import { useLoad } from '../api/use-load';
import { money, priceOf } from '../format/figures';
import { readAmount } from '../format/typed-figures';
import { productColumns } from '../products/product-columns';
import { DataTable } from '../ui/data-table';
import { DialogButton } from '../ui/dialog-button';
import { MoneyField } from '../ui/fields';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';
import type { Reserves } from './auction-form';

interface RateDialogProps extends DialogProps {
  products: Product[];
  onChange: (reserves: Reserves) => void;
}

function RateDialog({ products, onChange, onClose }: RateDialogProps) {
  const [rates, setRates] = useState({ firm: '', flexible: '' });
  function apply() {
    const reserves = products.map(({ number, kind, mw }) => {
      const rate = readAmount(rates[kind]).value;
      return [number, rate === null ? '' : money(priceOf(mw, rate))] as const;
    });
    onChange(Object.fromEntries(reserves));
  }
  return (
    <FormDialog
      title="Set every reserve by size"
      submitLabel="Set reserves"
      onSubmit={apply}
      onClose={onClose}
    >
      {(['firm', 'flexible'] as const).map((kind) => (
        <MoneyField
          key={kind}
          label={`Reserve for each ${kind} MW`}
          placeholder="No reserve"
          isOptional
          data-autofocus
          value={rates[kind]}
          onChange={(rate) => setRates({ ...rates, [kind]: rate })}
        />
      ))}
    </FormDialog>
  );
}

interface ReservesEditorProps {
  studyId: string;
  value: Reserves;
  onChange: (reserves: Reserves) => void;
}

export function ReservesEditor({ studyId, value, onChange }: ReservesEditorProps) {
  const study = useLoad(['study', studyId], (client) => client.studies.get(studyId));
  const products = study.data?.result?.products ?? [];
  const reserveField = ({ number }: Product) => (
    <MoneyField
      aria-label={`Reserve for product ${number}`}
      size="xs"
      placeholder="None"
      isOptional
      value={value[number] ?? ''}
      onChange={(typed) => onChange({ ...value, [number]: typed })}
    />
  );
  return (
    <Panel
      title="Products"
      hint="A product is not sold for less than its reserve."
      isFlush
      actions={
        <DialogButton
          size="xs"
          dialog={(close) => <RateDialog products={products} onChange={onChange} onClose={close} />}
        >
          Set reserves by size
        </DialogButton>
      }
    >
      <Loaded query={study}>
        {() => (
          <DataTable
            label="Products"
            rows={products}
            rowKey={({ number }) => number}
            pageSize={20}
            columns={[
              ...productColumns((product: Product) => product),
              { header: 'Reserve', isFigure: true, width: '14rem', cell: reserveField },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
