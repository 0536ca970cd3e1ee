import {
  HeadroomError,
  selectedEnvelope,
  selectedProducts,
  type Envelope,
  type Product,
  type Selection,
} from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';

export interface Studied {
  products?: Product[];
  envelope?: Envelope;
}

/** What the operator chose to sell of a study. The console runs the same arithmetic as it is typed. */
export function selectedFrom({ products, envelope }: Studied, selection: Selection): Studied {
  try {
    return {
      products: products && selectedProducts(products, selection),
      envelope: envelope && selectedEnvelope(envelope, selection),
    };
  } catch (error) {
    throw error instanceof HeadroomError ? invalid(`sell.lots: ${error.message}`) : error;
  }
}
