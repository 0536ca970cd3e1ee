import { Button, CloseButton } from '@mantine/core';
import { type Columns, DataTable } from '../ui/data-table';
import { Choice, fieldsOf, MoneyField, NumberField, TextField } from '../ui/fields';
import { Panel } from '../ui/panel';
import { BLANK_PRODUCT, type ProductRow } from './auction-form';

interface ProductListEditorProps {
  value: ProductRow[];
  onChange: (rows: ProductRow[]) => void;
}

/** For capacity that was worked out elsewhere. */
export function ProductListEditor({ value: rows, onChange }: ProductListEditorProps) {
  function field<Name extends keyof ProductRow>(index: number, name: Name, label: string) {
    const bound = fieldsOf(rows[index], (row) => onChange(rows.with(index, row)))(name);
    return { ...bound, size: 'xs', 'aria-label': `${label} of product ${index + 1}` };
  }
  const columns: Columns<number> = [
    { header: 'Product', cell: (index) => <b>#{index + 1}</b> },
    { header: 'Bus', cell: (index) => <NumberField isWhole {...field(index, 'bus', 'Bus')} /> },
    {
      header: 'Site name',
      cell: (index) => <TextField isOptional {...field(index, 'busName', 'Site name')} />,
    },
    {
      header: 'Service',
      cell: (index) => (
        <Choice
          options={{ firm: 'Firm', flexible: 'Flexible' }}
          {...field(index, 'kind', 'Service')}
        />
      ),
    },
    {
      header: 'Risk',
      width: '7rem',
      cell: (index) =>
        rows[index].kind === 'flexible' && (
          <NumberField unit="%" above={0} below={100} {...field(index, 'risk', 'Risk')} />
        ),
    },
    {
      header: 'Size',
      cell: (index) => <NumberField unit="MW" above={0} {...field(index, 'mw', 'Size')} />,
    },
    {
      header: 'Reserve',
      cell: (index) => (
        <MoneyField placeholder="None" isOptional {...field(index, 'reserve', 'Reserve')} />
      ),
    },
    {
      header: 'Remove',
      isHeaderHidden: true,
      cell: (index) => (
        <CloseButton
          aria-label={`Remove product ${index + 1}`}
          disabled={rows.length === 1}
          onClick={() => onChange(rows.toSpliced(index, 1))}
        />
      ),
    },
  ];
  return (
    <Panel
      title="Products"
      hint="No study backs these, so the record cannot show that the network can deliver them."
      isFlush
      actions={
        <Button variant="default" size="xs" onClick={() => onChange([...rows, BLANK_PRODUCT])}>
          Add a product
        </Button>
      }
    >
      <DataTable label="Products" rows={[...rows.keys()]} columns={columns} pageSize={Infinity} />
    </Panel>
  );
}
