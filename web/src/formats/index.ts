import type { FormatViews } from '../auction/format-views';
import { productViews } from './products';

/** A format's views are only ever given that format's snapshot, rounds and answers. */
export function viewsOf(): FormatViews {
  return productViews as unknown as FormatViews;
}
