import { MEBIBYTE } from '../files/input-file';

// The sizes of an operator's lists, whether they come in a spec or in a .con or .mon file.
export const MAX_LIST_LENGTH = 200_000;
export const MAX_EVENT_SIZE = 200;
export const MAX_INTERFACES = 1_000;
export const MAX_INTERFACE_BRANCHES = 1_000;
export const MAX_LIST_BYTES = 32 * MEBIBYTE;
