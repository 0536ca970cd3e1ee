import { useAuction } from '../auction/live-auction';
import { Note } from '../ui/tones';

const MOST_NAMED = 3;

/** Warns of names that have a seat already, since a seat cannot be taken back. */
export function Namesakes({ names }: { names: string[] }) {
  const { bidders = [] } = useAuction();
  const keyOf = (name: string) => name.trim().toLowerCase();
  const seated = new Set(bidders.map(({ name }) => keyOf(name)));
  const repeated = names.filter((name) => seated.has(keyOf(name)));
  if (repeated.length === 0) return null;
  const unnamed = repeated.length - MOST_NAMED;
  const list =
    repeated.slice(0, MOST_NAMED).join(', ') + (unnamed > 0 ? ` and ${unnamed} more` : '');
  return (
    <Note tone="warn" title={`Already a bidder: ${list}`}>
      Adding a name again makes a second seat, which cannot be removed. For a lost link, replace the
      link instead.
    </Note>
  );
}
