export { fittingShare, MICRO, misfitOf, mostKwAlone, totalOf, usageOf } from './packing';
export type { Misfit, Package, Packing, Part } from './packing';
export { amountsToWin, findBetter, searchWinners, TOLERANCE, type Effort } from './search';
