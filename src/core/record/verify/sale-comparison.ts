import {
  HeadroomError,
  joinedLots,
  selectedEnvelope,
  selectedProducts,
  toKw,
  toMw,
  type Lot,
  type Envelope,
  type Product,
  type StudyOrigin,
} from '@headroom/client-sdk';
import { envelopeDifference } from './envelope-comparison';
import { productDifference } from './product-comparison';

type Sale = { products: Product[]; envelope?: Envelope };

/** The first way in which a sale is not what its study gives, or not a part of that, or null. */
export function saleDifference(sold: Sale, studied: Sale, origin: StudyOrigin): string | null {
  if (!origin.isSelection) return wholeDifference(sold, studied);
  // A solver's last bit can move a figure by one kW. That is allowed once a site, not once a lot.
  const difference = partDifference(sold, studied, 0);
  return difference && partDifference(sold, studied, 1) && difference;
}

function wholeDifference({ products, envelope }: Sale, studied: Sale): string | null {
  return envelope
    ? envelopeDifference(envelope, studied.envelope)
    : productDifference(products, studied.products);
}

/** Cuts the study into the lots that were sold, so that every other field can be compared too. */
function partDifference(sold: Sale, { products, envelope }: Sale, spareKw: number): string | null {
  const available = <Item extends Lot>(lots: Item[]) =>
    [...joinedLots(lots).values()].map((lot) => ({ ...lot, mw: toMw(toKw(lot.mw) + spareKw) }));
  try {
    return wholeDifference(sold, {
      products: selectedProducts(available(products), { lots: sold.products }),
      envelope:
        sold.envelope &&
        envelope &&
        selectedEnvelope(
          { ...envelope, offers: available(envelope.offers) },
          { lots: sold.envelope.offers },
        ),
    });
  } catch (error) {
    if (error instanceof HeadroomError)
      return `The sale is not part of the study: ${error.message}`;
    throw error;
  }
}
