import type { InputFile } from '../input-file';
import { AWARDS } from './awards';
import { REQUESTS, WITHDRAWAL_LIMITS } from './bus-figures';
import { COMMITMENTS } from './commitments';
import { readTable } from './find-table';
import { PROFILE } from './profile/read-profile';

export const readRequests = (file: InputFile) => readTable(file, REQUESTS);
export const readWithdrawalLimits = (file: InputFile) => readTable(file, WITHDRAWAL_LIMITS);
export const readProfile = (file: InputFile) => readTable(file, PROFILE);
export const readCommitments = (file: InputFile) => readTable(file, COMMITMENTS);
export const readAwards = (file: InputFile) => readTable(file, AWARDS);
