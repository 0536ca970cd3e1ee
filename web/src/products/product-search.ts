import type { Product } from '@headroom/client-sdk';

const TERMS = /bus\s*\d+|\S+/g;

/** Every term must match. Numbers match whole, so that "bus 21" does not bring up bus 210. */
export function matchesSearch(product: Product, search: string): boolean {
  return (search.toLowerCase().match(TERMS) ?? []).every((term) => matchesTerm(product, term));
}

function matchesTerm({ number, bus, busName = '', kind }: Product, term: string): boolean {
  const [, mark, digits] = /^(bus|#|)\s*(\d+)$/.exec(term) ?? [];
  const name = busName.toLowerCase();
  if (digits === undefined) return `# bus ${name} ${kind}`.includes(term);
  if (mark) return Number(digits) === (mark === '#' ? number : bus);
  return [number, bus].includes(Number(digits)) || name.split(/\D+/).includes(digits);
}
