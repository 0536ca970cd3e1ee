import type { Rules } from '@headroom/client-sdk';
import type { Format } from './format';
import { productFormat } from './products';
import { projectFormat } from './projects';

const FORMATS = { products: productFormat, projects: projectFormat };

/**
 * The format that these rules name. The cast forgets which it is, and is safe because an auction's
 * book, answers and rounds are only ever made by its own format.
 */
export function formatOf({ rules }: { rules: Pick<Rules, 'format'> }): Format {
  return FORMATS[rules.format ?? 'products'] as unknown as Format;
}
