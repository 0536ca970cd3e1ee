import {
  bidOnProjects,
  brokenProjectRule,
  parseMoney,
  projectAnswerCheck,
  type ProjectFormat,
} from '@headroom/client-sdk';
import { MAX_BIDDERS } from '../../../common/limits';
import { Refusal } from '../../../common/refusal';
import type { Format, FoundWinners } from '../format';
import { parseAnswer } from './answer-input';
import { evolve, openBook, situationFor, type ProjectBook } from './book';
import { roundResult } from './close';
import { sale } from './envelope';
import { areChecksAlike, checkEquilibrium, checkTerms, type CheckTerms } from './equilibrium';
import { awardedCapacity, outcome } from './outcome';
import { readProjects } from './projects-input';
import { rehearsalBot } from './rehearsal-bot';
import { assertRuleChange, completeRules, restrictingRules } from './rules';
import { challengeWinners, searchWinners } from './search';
import { readValuation } from './valuation';
import { views } from './views';

/** An ascending package auction: bids are on whole projects, and the envelope decides what fits. */
export const projectFormat: Format<ProjectFormat, ProjectBook, CheckTerms> = {
  completeRules,
  assertRuleChange,
  sale,
  onSale: ({ book }) => book.envelope.offers,
  openBook,
  assertRoomForBidder({ bidders }) {
    if (bidders.length < MAX_BIDDERS) return;
    throw new Refusal('too-large', `An auction takes at most ${MAX_BIDDERS} bidders`);
  },
  defaultEligibilityMw: () => null,
  readProjects,

  readAnswer: parseAnswer,
  brokenRule: (state, bidder, answer) => brokenProjectRule(situationFor(state, bidder), answer),
  checkAnswer: (state, bidder, answer) => projectAnswerCheck(situationFor(state, bidder), answer),

  readValuation,
  proxyAnswer: (state, bidder, { projects }) =>
    bidOnProjects(
      situationFor(state, bidder),
      projects.map(({ values }) => values.map(parseMoney)),
    ),
  rehearsalBot,

  searchWinners,
  challengeWinners,
  close: (state, { answers }, found) => roundResult(state, answers, found as FoundWinners),
  evolve,
  outcome,
  awardedCapacity,

  views,

  restrictingRules,
  checkTerms,
  checkEquilibrium,
  areChecksAlike,
};
