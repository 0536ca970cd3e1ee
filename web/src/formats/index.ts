import { type AnySnapshot, isProjectSnapshot } from '@headroom/client-sdk';
import type { FormatViews } from '../auction/format-views';
import { productViews } from './products';
import { projectViews } from './projects';

/** A format's views are only ever given that format's snapshot, rounds and answers. */
export function viewsOf(auction: AnySnapshot): FormatViews {
  return (isProjectSnapshot(auction) ? projectViews : productViews) as unknown as FormatViews;
}
