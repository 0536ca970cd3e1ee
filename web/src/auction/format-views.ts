import type {
  AnyFormat,
  BidderCheck,
  HistoryQuery,
  HistoryTable,
  Outcome,
  ProjectHistoryTable,
  Role,
  RuleChange,
  Rules,
  Seat,
} from '@headroom/client-sdk';
import type { FC } from 'react';
import type { Column, Columns } from '../ui/data-table';
import type { DialogProps } from '../ui/form-dialog';

export interface View {
  path: string;
  label: string;
  View: FC;
  roles: Role[];
}

export const STAFF: Role[] = ['operator', 'auditor'];
export const EVERYONE: Role[] = [...STAFF, 'bidder'];

export type CsvTable = HistoryTable | ProjectHistoryTable;

/** How a drafted answer leaves the screen: through a bidder's outbox, or as an operator's entry. */
export interface Sending<Answer> {
  /** Called as a review opens, so that every try from that review can be one submission. */
  begin: (round: number) => (answer: Answer, reason: string) => unknown;
  /** If the review must ask for a reason: what it is to say. */
  reasonHint?: string;
}

export interface EntrySheetProps<Answer> {
  seat: Seat;
  sending: Sending<Answer>;
}

/**
 * What a format gives the console. The pages of the lifecycle know parties, rounds, the clock and
 * the record, and get everything about prices from here.
 */
export interface FormatViews<Format extends AnyFormat = AnyFormat> {
  /** The format's own tabs: those that come first, and those that follow Rounds. */
  tabs: { bidding: View[]; history: View[] };
  HeadingTags?: FC;

  /** @example summaryOf(answer) // '2 bids, 1 withdrawal' */
  summaryOf: (answer: Format['answer']) => string;
  /**
   * What the activity rule will take from the bidder for this answer, if anything.
   * @example costOf(auction, answer) // 'spends your last waiver'
   */
  costOf: (auction: Format['snapshot'], answer: Format['answer']) => string | null;
  /** The names of what the bidder lost at the last close. */
  useLost: () => string[];
  AnswerTable: FC<{ answer: Format['answer']; bidder: number }>;
  /** The sheet on which an operator bids for a seat. */
  EntrySheet: FC<EntrySheetProps<Format['answer']>>;

  /** For the operator and auditors: headline figures, panels, and columns beside each bidder. */
  StandingFigures: FC;
  StandingPanels: FC;
  seatColumns: (auction: Format['snapshot']) => Columns<Seat>;
  /** What the operator should know before opening the next round. */
  OpeningNote?: FC;

  RoundReport: FC<{ result: Format['round'] }>;
  CountedBids: FC<{ filter: HistoryQuery }>;
  ProductFilter?: FC<{ value?: number; onChange: (product?: number) => void }>;
  /** The downloads that describe rounds, beside `bids` and `awards`. */
  roundTables: (auction: Format['snapshot']) => CsvTable[];

  Awards: FC<{ outcome: Outcome<Format['award']> }>;
  equilibrium: {
    meanings: Record<'holds' | 'fails', string>;
    /** What a bidder would rather have, under its heading. */
    betterColumn: (auction: Format['snapshot']) => Column<BidderCheck>;
  };

  rulesInWords: (auction: Format['snapshot']) => Record<string, string>;
  ruleChangeInWords: (change: RuleChange, rules: Rules) => string[];
  /** What a bidder's eligibility bounds, and what leaving it blank means. Null if it must be given. */
  eligibilityInWords: (rules: Rules) => { description: string; placeholder: string | null };
  RuleChangeDialog: FC<DialogProps>;
  OnSalePanel: FC;
}
