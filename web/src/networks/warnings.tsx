import { count } from '../wording/figures';
import { withFormNames } from '../wording/server-text';
import { Sentences } from '../ui/facts';
import { Note, Tag } from '../ui/tones';

export function Warnings({ items }: { items: string[] }) {
  if (items.length === 0) return null;
  return (
    <Note tone="warn" title={count(items.length, 'warning')}>
      <Sentences items={items.map(withFormNames)} />
    </Note>
  );
}

export function WarningCount({ items }: { items: string[] }) {
  return items.length === 0 ? 'None' : <Tag tone="warn">{count(items.length, 'warning')}</Tag>;
}
