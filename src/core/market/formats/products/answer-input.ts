import type { Answer, Bid } from '@headroom/client-sdk';
import { readFields } from '../../../common/json-shape';
import { MAX_PRODUCTS } from '../../../common/limits';
import { invalid } from '../../../common/refusal';
import { readMoney } from '../../inputs/fields';

const ANSWER_FIELDS = ['bids', 'withdraw', 'waive', 'reduceEligibility'];
const BID_FIELDS = ['product', 'amount'];

/** Checks an answer's shape and gives its normal form. Whether the rules take it is another matter. */
export function parseAnswer(raw: unknown): Answer {
  const { bids, withdraw, waive, reduceEligibility } = readFields(raw, ANSWER_FIELDS, 'The answer');
  if (bids === undefined) throw invalid('bids is required: send an empty list to pass');
  const answer: Answer = {
    bids: inProductOrder(readList(bids, 'bids').map(readBid), (bid) => bid.product, 'bids'),
  };
  if (withdraw !== undefined) {
    const products = readList(withdraw, 'withdraw').map((product, index) =>
      readProduct(product, `withdraw[${index}]`),
    );
    if (products.length > 0) answer.withdraw = inProductOrder(products, Number, 'withdraw');
  }
  if (readFlag(waive, 'waive')) answer.waive = true;
  if (readFlag(reduceEligibility, 'reduceEligibility')) answer.reduceEligibility = true;
  return answer;
}

function readList(raw: unknown, field: string): unknown[] {
  if (Array.isArray(raw) && raw.length <= MAX_PRODUCTS) return raw;
  throw invalid(`${field} must be a list of at most ${MAX_PRODUCTS} entries`);
}

function readBid(raw: unknown, index: number): Bid {
  const field = `bids[${index}]`;
  const { product, amount } = readFields(raw, BID_FIELDS, field);
  return {
    product: readProduct(product, `${field}.product`),
    amount: readMoney(amount, `${field}.amount`),
  };
}

function readProduct(raw: unknown, field: string): number {
  if (Number.isSafeInteger(raw)) return raw as number;
  throw invalid(`${field} must be a product's number`);
}

function readFlag(raw: unknown, field: string): boolean {
  if (raw === undefined || typeof raw === 'boolean') return raw === true;
  throw invalid(`${field} must be true or false`);
}

function inProductOrder<Item>(
  items: Item[],
  productOf: (item: Item) => number,
  field: string,
): Item[] {
  const isInOrder = items.every((item, i) => i === 0 || productOf(items[i - 1]) < productOf(item));
  if (isInOrder) return items;
  items.sort((a, b) => productOf(a) - productOf(b));
  for (let index = 1; index < items.length; index++) {
    const product = productOf(items[index]);
    if (product === productOf(items[index - 1])) {
      throw invalid(`${field} names product ${product} more than once`);
    }
  }
  return items;
}
