import type { AnySnapshot, Product } from '@headroom/client-sdk';
import { mw, shortList } from './figures';

export function siteName({ bus, busName }: { bus: number; busName?: string | null }): string {
  return busName ? `${busName} (bus ${bus})` : `Bus ${bus}`;
}

export function productName(product: Product): string {
  return `#${product.number} ${siteName(product)}, ${mw(product.mw)} ${product.kind}`;
}

/** The list of bidders is left out under anonymity. */
export function bidderName({ bidders, me }: Pick<AnySnapshot, 'bidders' | 'me'>, bidder: number) {
  if (bidder === me?.number) return 'You';
  return bidders?.find(({ number }) => number === bidder)?.name ?? `Bidder ${bidder}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function numbered(numbers: number[]): string {
  return shortList(
    numbers.map((number) => `#${number}`),
    20,
  );
}
