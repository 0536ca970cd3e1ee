import {
  answerCheck,
  bidStraightforwardly,
  brokenRule,
  preferencesOf,
  type ProductFormat,
  type Round,
} from '@headroom/client-sdk';
import type { Format } from '../format';
import { parseAnswer } from './answer-input';
import { situationFor, type ProductBook } from './book';
import { roundResult } from './close';
import { checkEquilibrium } from './equilibrium/check';
import { evolve, openBook } from './evolve';
import { awardedCapacity, outcome } from './outcome';
import { assertRuleChange, completeRules, restrictingRules } from './rules';
import { assertRoomForBidder, defaultEligibilityMw, sale } from './sale';
import { rehearsalValuation } from './simulation/rehearsal-valuation';
import { tieBreakerFor } from './ties';
import { parseValuation } from './valuation-input';
import { views } from './views';

/** The paper's auction: separate products, each going to its highest bid. */
export const productFormat: Format<ProductFormat, ProductBook> = {
  completeRules,
  assertRuleChange,
  sale,
  onSale: ({ book }) => book.products,
  openBook,
  assertRoomForBidder,
  defaultEligibilityMw,

  readAnswer: parseAnswer,
  brokenRule: (state, bidder, answer) => brokenRule(situationFor(state, bidder), answer),
  checkAnswer: (state, bidder, answer) => answerCheck(situationFor(state, bidder), answer),

  readValuation: ({ book }, _, raw) => parseValuation(raw, book.products.length),
  proxyAnswer: (state, bidder, valuation) =>
    bidStraightforwardly(situationFor(state, bidder), preferencesOf(valuation)),
  rehearsalBot: ({ book, rules, id }, bidder) => ({
    valuation: rehearsalValuation(book.products, rules, bidder, id),
  }),

  close: (state, { answers, tieSeed }, recorded) =>
    roundResult(state, answers, tieBreakerFor(state, tieSeed, recorded as Round | undefined)),
  evolve,
  outcome,
  awardedCapacity,

  views,

  restrictingRules,
  checkTerms: () => undefined,
  checkEquilibrium,
};
