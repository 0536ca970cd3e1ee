import { money } from './figures';
import { dateTime } from './times';

const ISO_TIME = /\d{4}-\d\d-\d\dT[\d:.]+Z/g;
const AMOUNT = /\b\d{4,}\.\d\d\b/g;

/** Writes the times and amounts in one of the server's sentences as the rest of the console does. */
export function readable(sentence: string): string {
  return sentence.replace(ISO_TIME, dateTime).replace(AMOUNT, money);
}
