import type { BidderCheck, ProjectFormat, ProjectSnapshot } from '@headroom/client-sdk';
import { lazy } from 'react';
import { type FormatViews, STAFF } from '../../auction/format-views';
import { NONE, shortList } from '../../wording/figures';
import { capitalised } from '../../wording/names';
import type { Column } from '../../ui/data-table';
import { Awards } from './awards';
import { costOf, useLost } from './bidding/alerts';
import { BidView, EntrySheet } from './bidding/bid-view';
import { summaryOf } from './bidding/draft';
import { AnswerTable } from './bidding/project-bid-bar';
import { ProjectsView } from './declare/projects-view';
import { CountedBids, RoundReport } from './history/round-report';
import { OnSalePanel } from './on-sale';
import { OpeningNote, seatColumns, StandingFigures, StandingPanels } from './overview';
import { ProjectRuleChangeDialog, ruleChangeInWords, rulesInWords } from './rules/in-force';
import { projectsOf } from './standing';

const TotalsView = lazy(async () => ({
  default: (await import('./history/totals-view')).TotalsView,
}));

function betterColumn(auction: ProjectSnapshot): Column<BidderCheck> {
  return {
    header: 'Would rather have',
    cell({ bidder, betterOptions = [] }) {
      const projects = projectsOf(auction, bidder);
      const wishes = betterOptions.map(
        ({ project, option }) =>
          `${option === null ? 'nothing' : `option ${option}`} for ${projects[project - 1]?.name ?? `project ${project}`}`,
      );
      return capitalised(shortList(wishes)) || NONE;
    },
  };
}

/** The project auction: bids are on whole projects, and the network decides which fit together. */
export const projectViews: FormatViews<ProjectFormat> = {
  tabs: {
    bidding: [
      { path: '', label: 'Bid', View: BidView, roles: ['bidder'] },
      { path: 'projects', label: 'Projects', View: ProjectsView, roles: ['bidder'] },
    ],
    history: [{ path: 'totals', label: 'Totals', View: TotalsView, roles: STAFF }],
  },

  summaryOf,
  costOf,
  useLost,
  AnswerTable,
  EntrySheet,

  StandingFigures,
  StandingPanels,
  seatColumns,
  OpeningNote,

  RoundReport,
  CountedBids,
  roundTables: ({ me }) =>
    me ? ['projects', 'winners'] : ['projects', 'winners', 'demand', 'totals'],

  Awards,
  equilibrium: {
    meanings: {
      holds:
        'No project is at a loss, and none would gain more from another option at its minimum bid.',
      fails:
        'Some project is at a loss, or would gain more from another option at its minimum bid.',
    },
    betterColumn,
  },

  rulesInWords,
  ruleChangeInWords,
  eligibilityInWords: () => ({
    description: 'The most that its projects’ largest options may come to.',
    placeholder: 'No limit',
  }),
  RuleChangeDialog: ProjectRuleChangeDialog,
  OnSalePanel,
};
