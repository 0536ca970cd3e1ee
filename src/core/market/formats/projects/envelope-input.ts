import type { Envelope, EnvelopeLimit, Offer } from '@headroom/client-sdk';
import { textFault } from '../../../common/field-faults';
import { checked, object } from '../../../common/json-shape';
import {
  MAX_ENVELOPE_LIMITS,
  MAX_OFFERS,
  MAX_PRODUCT_MW,
  MAX_TEXT_LENGTH,
} from '../../../common/limits';
import { listOf, numberFrom, SITE_FIELDS } from '../../inputs/fields';

const MAX_FACTOR = 1_000;
const MAX_ROOM_MW = 1_000_000_000;

const OFFER = object<Offer>({
  ...SITE_FIELDS,
  // A study may find no room at a site, and its offer still keeps its number.
  mw: numberFrom(0, MAX_PRODUCT_MW),
});

const LIMIT = object<EnvelopeLimit>({
  name: checked('text', (value) => textFault(value, MAX_TEXT_LENGTH)),
  factors: listOf(numberFrom(0, MAX_FACTOR), 1, MAX_OFFERS),
  roomMw: numberFrom(0, MAX_ROOM_MW),
});

export const ENVELOPE = object<Envelope>({
  offers: listOf(OFFER, 1, MAX_OFFERS),
  limits: listOf(LIMIT, 0, MAX_ENVELOPE_LIMITS),
});
