import { Radio, SimpleGrid } from '@mantine/core';
import { Panel } from '../ui/panel';
import type { Format } from './auction-form';

const FORMATS: { format: Format; label: string; when: string }[] = [
  {
    format: 'products',
    label: 'Sell products',
    when: 'When any part of a site is worth having by itself. The capacity is cut into fixed lots first, and each goes to its highest bid.',
  },
  {
    format: 'projects',
    label: 'Auction projects',
    when: 'When developers need a least size, or can choose between sites. They bid for whole projects, and the network decides which fit together.',
  },
];

export function FormatChoice({
  value,
  onChange,
}: {
  value: Format;
  onChange: (format: Format) => void;
}) {
  return (
    <Panel title="Format">
      <SimpleGrid cols={{ base: 1, sm: 2 }} role="radiogroup" aria-label="Format">
        {FORMATS.map(({ format, label, when }) => (
          <Radio
            key={format}
            name="format"
            label={label}
            description={when}
            checked={format === value}
            onChange={() => onChange(format)}
          />
        ))}
      </SimpleGrid>
    </Panel>
  );
}
