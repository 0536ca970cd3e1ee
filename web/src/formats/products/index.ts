import type { ProductFormat } from '@headroom/client-sdk';
import { lazy } from 'react';
import { EVERYONE, type FormatViews } from '../../auction/format-views';
import { NONE, percent } from '../../wording/figures';
import { numbered } from '../../wording/names';
import { Awards } from './awards';
import { AnswerTable } from './bidding/answer-table';
import { BidView, EntrySheet } from './bidding/bid-view';
import { costOf } from './bidding/cost';
import { summaryOf } from './bidding/draft';
import { useLost } from './bidding/use-outbid';
import { CountedBids, ProductFilter } from './history/counted-bids';
import { ReviewView } from './history/review-view';
import { RoundReport } from './history/round-report';
import { OnSalePanel, seatColumns, StageTag, StandingFigures, StandingPanel } from './overview';
import { ProductRuleChangeDialog } from './rules/change-dialog';
import { ruleChangeInWords, rulesInWords } from './rules/in-words';
import { ValuationView } from './valuation/valuation-view';

const PricesView = lazy(async () => ({
  default: (await import('./history/prices-view')).PricesView,
}));

/** The paper's auction: each product has a price of its own, and goes to its highest bid. */
export const productViews: FormatViews<ProductFormat> = {
  tabs: {
    bidding: [
      { path: '', label: 'Bid', View: BidView, roles: ['bidder'] },
      { path: 'valuation', label: 'Valuation', View: ValuationView, roles: ['bidder'] },
    ],
    history: [
      { path: 'prices', label: 'Prices', View: PricesView, roles: EVERYONE },
      { path: 'review', label: 'Bidding review', View: ReviewView, roles: ['auditor'] },
    ],
  },
  HeadingTags: StageTag,

  summaryOf,
  costOf,
  useLost,
  AnswerTable,
  EntrySheet,

  StandingFigures,
  StandingPanels: StandingPanel,
  seatColumns,

  RoundReport,
  CountedBids,
  ProductFilter,
  roundTables: () => ['standing', 'eligibility'],

  Awards,
  equilibrium: {
    meanings: {
      holds: 'At these prices no bidder would rather have other products than those it holds.',
      fails:
        'At these prices some bidder would rather have other products, or a priced product is unsold.',
    },
    betterColumn: () => ({
      header: 'Better bundle',
      cell: ({ betterBundle }) => (betterBundle ? numbered(betterBundle) || 'Nothing' : NONE),
    }),
  },

  rulesInWords,
  ruleChangeInWords,
  eligibilityInWords: ({ activity }) => ({
    description: activity
      ? `The most that it means to hold and bid on at one time. It must be active on ${percent(activity.stages[0].share)} of this from round 1, or spend a waiver.`
      : 'The most that it may hold and bid on at one time.',
    placeholder: activity ? null : 'No limit',
  }),
  RuleChangeDialog: ProductRuleChangeDialog,
  OnSalePanel,
};
