import { useAuction } from '../auction/live-auction';
import { shortList } from '../wording/figures';
import { Note } from '../ui/tones';

/** Warns of names that have a seat already: every round would wait for a second one. */
export function Namesakes({ names }: { names: string[] }) {
  const { bidders = [] } = useAuction();
  const keyOf = (name: string) => name.trim().toLowerCase();
  const seated = new Set(bidders.map(({ name }) => keyOf(name)));
  const repeated = names.filter((name) => seated.has(keyOf(name)));
  if (repeated.length === 0) return null;
  return (
    <Note tone="warn" title={`Already a bidder: ${shortList(repeated)}`}>
      Adding a name again makes a second seat. For a lost link, replace the link instead.
    </Note>
  );
}
