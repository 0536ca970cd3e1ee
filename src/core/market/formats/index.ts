import type { Rules } from '@headroom/client-sdk';
import type { AuctionState } from '../lifecycle/state';
import type { Format, Sale } from './format';
import { productFormat } from './products';
import type { ProductAuction } from './products/book';
import { projectFormat } from './projects';
import { isProjectAuction } from './projects/book';

const FORMATS = { products: productFormat, projects: projectFormat };

/**
 * The format that these rules name. The cast forgets which it is, and is safe because an auction's
 * book, answers and rounds are only ever made by its own format.
 */
export function formatOf({ rules }: { rules: Pick<Rules, 'format'> }): Format {
  return FORMATS[rules.format ?? 'products'] as unknown as Format;
}

/** What is on sale now, in the form that `auction-created` has. */
export function saleOf(state: AuctionState): Sale {
  if (isProjectAuction(state)) return { products: [], envelope: state.book.envelope };
  return { products: (state as ProductAuction).book.products };
}
