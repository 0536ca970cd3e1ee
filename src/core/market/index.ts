export { assertAcceptable, checkAnswer, proxyAnswer } from './lifecycle/answers';
export type { AuctionCreated, Command, CommandOf, EventOf } from './lifecycle/commands';
export { createAuction } from './lifecycle/create';
export { decide } from './lifecycle/decide';
export {
  checkEquilibrium,
  equilibriumSetting,
  type EquilibriumSetting,
} from './lifecycle/equilibrium';
export { formatOf, saleOf } from './formats';
export type {
  AwardedCapacity,
  Bidding,
  BookView,
  Format,
  FoundWinners,
  Sight,
} from './formats/format';
export { isProductAuction, type ProductAuction } from './formats/products/book';
export { evolve, initialState } from './lifecycle/evolve';
export { parseProjectValues } from './formats/projects/valuation';
export { declaredForm, isProjectAuction, type ProjectAuction } from './formats/projects/book';
export { amountsToWin } from './formats/projects/search';
export {
  parseSimulatedStudy,
  simulateProjects,
  type ProjectSimulation,
} from './formats/projects/simulate';
export {
  isProjectAuctionFile,
  parseAuctionFile,
  parseProjectAuctionFile,
  type AuctionFile,
  type ProjectAuctionFile,
} from './inputs/auction-file';
export { parseAuctionInput, parseBidderInput, parseCorrection } from './inputs/auction-input';
export { parseRuleChange, parseRules } from './inputs/rules-input';
export { parseValuation } from './formats/products/valuation-input';
export { creationFault, replayFault } from './lifecycle/replay';
export { BiddingReviewer } from './formats/products/review/bidding-reviewer';
export { rehearsalValuation } from './formats/products/simulation/rehearsal-valuation';
export { simulate, type Simulation } from './formats/products/simulation/simulate';
export { bidderOf, seatedBidders, type AuctionState } from './lifecycle/state';
export * from './lifecycle/views';
export { earliestClose } from './lifecycle/least-round';
export { selectedFrom, type Studied } from './lifecycle/selection';
export { heldPeriod } from './lifecycle/terms';
export { awardLetter } from './papers/letter';
export { curtailmentWarnings, productSheet } from './papers/sheet';
