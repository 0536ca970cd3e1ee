import type { InputFile } from '../../files/input-file';
import { readTable } from '../../files/tables/find-table';
import { BIDS } from '../formats/products/tables/bids';
import { BIDDERS } from './bidders';

export { readValuation } from '../formats/products/tables/valuation';
export { readProjectBids } from '../formats/projects/bids-table';
export { readEnvelope } from '../formats/projects/envelope-file';
export { readProjects } from '../formats/projects/table';

export const readBidders = (file: InputFile) => readTable(file, BIDDERS);
export const readBids = (file: InputFile) => readTable(file, BIDS);
