import type { ProjectAnswer, ProjectBid } from '@headroom/client-sdk';
import { readFields } from '../../../common/json-shape';
import { MAX_OPTIONS_A_BIDDER } from '../../../common/limits';
import { invalid } from '../../../common/refusal';
import { readMoney } from '../../inputs/fields';

const BID_FIELDS = ['project', 'option', 'amount'];

export function parseAnswer(raw: unknown): ProjectAnswer {
  const { bids } = readFields(raw, ['bids'], 'The answer');
  if (bids === undefined) throw invalid('bids is required: send an empty list to pass');
  if (!Array.isArray(bids) || bids.length > MAX_OPTIONS_A_BIDDER) {
    throw invalid(`bids must be a list of at most ${MAX_OPTIONS_A_BIDDER} entries`);
  }
  const sorted = bids.map(readBid).sort(byOption);
  const repeat = sorted.find((bid, place) => place > 0 && byOption(sorted[place - 1], bid) === 0);
  if (repeat)
    throw invalid(`bids names option ${repeat.option} of project ${repeat.project} more than once`);
  return { bids: sorted };
}

function readBid(raw: unknown, index: number): ProjectBid {
  const field = `bids[${index}]`;
  const fields = readFields(raw, BID_FIELDS, field);
  const [project, option] = ['project', 'option'].map((name) => {
    if (Number.isSafeInteger(fields[name])) return fields[name] as number;
    throw invalid(`${field}.${name} must be the ${name}'s number`);
  });
  return { project, option, amount: readMoney(fields.amount, `${field}.amount`) };
}

function byOption(a: ProjectBid, b: ProjectBid): number {
  return a.project - b.project || a.option - b.option;
}
