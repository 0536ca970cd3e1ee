import type { InputFile } from '../input-file';
import { BIDDERS } from './bidders';
import { BIDS } from './bids';
import { REQUESTS, WITHDRAWAL_LIMITS } from './bus-figures';
import { readTable } from './find-table';
import { PROFILE } from './profile';

export { readValuation } from './valuation';

export const readRequests = (file: InputFile) => readTable(file, REQUESTS);
export const readWithdrawalLimits = (file: InputFile) => readTable(file, WITHDRAWAL_LIMITS);
export const readProfile = (file: InputFile) => readTable(file, PROFILE);
export const readBidders = (file: InputFile) => readTable(file, BIDDERS);
export const readBids = (file: InputFile) => readTable(file, BIDS);
