import type {
  CurtailmentTerms,
  Lot,
  Selection,
  TermsDocument,
  TermsInput,
} from '@headroom/client-sdk';
import { calendarDate } from '../../common/calendar-date';
import { textFault } from '../../common/field-faults';
import { checked, flag, object, oneOf, sha256, wholeNumber } from '../../common/json-shape';
import { MAX_PRODUCT_MW, MAX_PRODUCTS } from '../../common/limits';
import { listOf, nullable, numberFrom, optional, positiveMoney, SITE_FIELDS } from './fields';

const MAX_DOCUMENTS = 20;
const MAX_DOCUMENT_NAME_LENGTH = 255;
const MAX_NOTICE_MINUTES = 30 * 24 * 60;
const HOURS_IN_LEAP_YEAR = 8_784;

const { bus, kind, from } = SITE_FIELDS;
const LOT = object<Lot>({ bus, kind, from, mw: numberFrom(0.001, MAX_PRODUCT_MW) });

export const SELECTION = object<Selection>({
  lots: optional(listOf(LOT, 1, MAX_PRODUCTS)),
  wholeMw: optional(flag),
  leastLotMw: optional(numberFrom(0, MAX_PRODUCT_MW)),
});

const CURTAILMENT = object<CurtailmentTerms>({
  noticeMinutes: wholeNumber(0, MAX_NOTICE_MINUTES),
  mostHoursPerYear: numberFrom(0, HOURS_IN_LEAP_YEAR),
});

const DOCUMENT = object<TermsDocument>({
  name: checked<string>('text', (value) => textFault(value, MAX_DOCUMENT_NAME_LENGTH)),
  sha256,
});

export const TERMS = object<TermsInput>({
  from: nullable(calendarDate),
  until: nullable(calendarDate),
  payment: optional(oneOf('once', 'yearly')),
  curtailment: nullable(CURTAILMENT),
  depositPerMw: nullable(positiveMoney),
  documents: optional(listOf(DOCUMENT, 0, MAX_DOCUMENTS)),
});
