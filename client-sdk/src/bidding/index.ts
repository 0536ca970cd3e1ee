export { checkDraft } from './answer-check';
export { allowedAmounts } from './bid-amounts';
export { bundleValue } from './preferences';
export type { BidderView } from './situation';
export { straightforwardAnswer } from './straightforward';

// The exact arithmetic under those four, for strategies of one's own. The server runs it too.
export { activityResult } from './activity';
export { answerCheck } from './answer-check';
export { brokenRule } from './answer-rules';
export { demand, type DemandTerms } from './demand';
export { preferencesOf, worthOf, type Preferences } from './preferences';
export * from './quantities';
export { situationOf, type Quote, type Situation } from './situation';
export { bidStraightforwardly } from './straightforward';

// The same for the project auction.
export { brokenProjectRule, checkProjectDraft, projectAnswerCheck } from './projects/answer-rules';
export { optionsFor, peakParts, type ProjectNeed } from './projects/options';
export {
  projectsAfter,
  projectSituationOf,
  type ProjectBidderView,
  type ProjectSituation,
} from './projects/standing';
export {
  bidOnProjects,
  optionValues,
  straightforwardProjectAnswer,
} from './projects/straightforward';
