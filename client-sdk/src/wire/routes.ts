import type {
  AccessLink,
  AccessLogEntry,
  BidderInvitation,
  Claims,
  Invitation,
  Party,
} from './access';
import type {
  AuctionInput,
  AuctionListing,
  BidderInput,
  Correction,
  OwnPosition,
  Reasoned,
  Rehearsal,
  Snapshot,
} from './auction';
import type { Envelope } from './envelope';
import type { Commitment } from './criteria';
import type { Deleted, FilingChange } from './filing';
import type { HistoryBid, HistoryQuery, PricePath } from './history';
import type { MapListing, MapRequest, StoredMap, Study, StudyListing, StudyRequest } from './jobs';
import type { ListInspection, ListInspectionInput, ListKind, StoredList } from './list';
import type { BusInfo, NetworkDiagram, StoredNetwork, StoredProfile } from './network';
import type { FiledQuery, JobQuery, Page, PageQuery } from './paging';
import type { MoneyInput } from './product';
import type { ProfileInspection, ProfileInspectionInput } from './profile';
import type {
  AmountsToWin,
  Project,
  ProjectAnswer,
  ProjectAnswerCheck,
  ProjectAnswerInput,
  ProjectHistoryBid,
  ProjectOutcome,
  ProjectRound,
  ProjectSnapshot,
  ProjectStanding,
  ProjectTable,
  ProjectValuation,
  ProjectValuationInput,
} from './project';
import type { ActListing, BiddingReview, Checkpoint, PublicKey, Verification } from './record';
import type { Outcome, Round } from './round';
import type { RuleChange } from './rules';
import type { BusMw } from './study';
import type { AuctionStudy, AwardLetter, ProductSheet, TermsDocument } from './sale';
import type {
  AcceptedSubmission,
  Answer,
  AnswerCheck,
  AnswerInput,
  RefusedSubmission,
  SubmissionInput,
} from './submission';
import type { Equilibrium, Pending, Valuation, ValuationInput } from './valuation';
import type {
  AwardInput,
  AwardStatus,
  Grid,
  GridDetails,
  RegisteredAward,
  StudyFreshness,
} from './grid';

/**
 * Every route under `/api/v1`. `upload` marks a multipart body with one `file`, and `download` the
 * media type of an answer that is not JSON. `status` is that of success, where it is not 200.
 * `projects` holds the body and answer that a route has in a project auction, where they differ.
 */
export interface Routes {
  /** The party that the token belongs to. */
  'GET /me': { answer: Party };
  /**
   * Swap the token for one that only the caller knows. Every other token of the party stops working.
   * A caller that sends a new `token` of its own making cannot lose it with the answer.
   */
  'POST /me/claim': { body: { token?: string }; answer: Invitation };
  /** The party's own links that work, oldest first. */
  'GET /me/links': { answer: { links: AccessLink[] } };
  /** Add a link for a colleague or another device, once the invitation has been claimed. */
  'POST /me/links': { body: { label: string }; answer: Invitation; status: 201 };
  /** Stop another of the party's own links from working. Repeating it changes nothing. */
  'POST /me/links/:id/remove': { answer: { links: AccessLink[] } };
  /** The public keys that receipts and checkpoints are, or once were, signed with. */
  'GET /keys': { answer: { keys: PublicKey[]; currentKeyId: string } };

  /** Add an operator. */
  'POST /operators': { body: { name: string }; answer: Invitation; status: 201 };
  /** List operators. */
  'GET /operators': { query: PageQuery; answer: Page<Party> };
  /** Revoke a party's tokens, and cut its connections. */
  'POST /parties/:id/revoke': { body: Reasoned; answer: Party };
  /** Replace a party's tokens with a new invitation. A bidder's reads nothing sealed from before. */
  'POST /parties/:id/reissue': { body: Reasoned; answer: Invitation };
  /** The log of the operators' own access, newest first. */
  'GET /access-log': { query: PageQuery; answer: Page<AccessLogEntry> };
  /** The log of the operators' own access, for `headroom verify-access`. */
  'GET /access-log/export': { download: 'application/jsonl' };
  /** An auction's log of access, newest first. A bidder gets the entries that touch its data. */
  'GET /auctions/:id/access-log': { query: PageQuery; answer: Page<AccessLogEntry> };
  /** The same, for `headroom verify-access`. Operators and auditors also get the operators' log. */
  'GET /auctions/:id/access-log/export': { download: 'application/jsonl' };
  /** Whose seat is unclaimed. */
  'GET /auctions/:id/claims': { answer: Claims };

  /** Upload a MATPOWER or PSS/E RAW network. */
  'POST /networks': {
    upload: true;
    query?: { gridId?: string };
    answer: StoredNetwork;
    status: 201;
  };
  /** List networks, newest first. */
  'GET /networks': { query: FiledQuery; answer: Page<StoredNetwork> };
  /** What was read from a network. */
  'GET /networks/:id': { answer: StoredNetwork };
  /** Rename or archive a network. */
  'PATCH /networks/:id': { body: FilingChange; answer: StoredNetwork };
  /** Delete a network that no study or map uses. */
  'DELETE /networks/:id': { answer: Deleted };
  /** Search a network's buses by number or name. */
  'GET /networks/:id/buses': { query: PageQuery & { search?: string }; answer: Page<BusInfo> };
  /** Upload a load profile. */
  'POST /profiles': { upload: true; answer: StoredProfile; status: 201 };
  /** List load profiles, newest first. */
  'GET /profiles': { query: FiledQuery; answer: Page<StoredProfile> };
  /** A load profile's summary. */
  'GET /profiles/:id': { answer: StoredProfile };
  /** Rename or archive a load profile. */
  'PATCH /profiles/:id': { body: FilingChange; answer: StoredProfile };
  /** Delete a load profile that no study or map uses. */
  'DELETE /profiles/:id': { answer: Deleted };
  /** Show what was read from a load profile, and where it would land on a network. Nothing is stored. */
  'POST /profiles/:id/inspect': { body: ProfileInspectionInput; answer: ProfileInspection };
  /** Upload a PSS/E .con or .mon file, and check it against a network. `kind` is for other file names. */
  'POST /lists': {
    upload: true;
    query: { networkId: string; kind?: ListKind };
    answer: StoredList;
    status: 201;
  };
  /** List .con and .mon files, newest first. */
  'GET /lists': { query: FiledQuery; answer: Page<StoredList> };
  /** A list's name and kind. */
  'GET /lists/:id': { answer: StoredList };
  /** Rename or archive a list. */
  'PATCH /lists/:id': { body: FilingChange; answer: StoredList };
  /** Delete a list that no study or map uses. */
  'DELETE /lists/:id': { answer: Deleted };
  /** Read a list against a network, and show by line what would not be studied. Nothing is stored. */
  'POST /lists/:id/inspect': { body: ListInspectionInput; answer: ListInspection };

  /** Queue a capacity study. */
  'POST /studies': { body: StudyRequest; answer: Study; status: 202 };
  /** List studies, newest first. */
  'GET /studies': { query: JobQuery; answer: Page<StudyListing> };
  /** A study's progress or result. */
  'GET /studies/:id': { answer: Study };
  /** Rename or archive a study. */
  'PATCH /studies/:id': { body: FilingChange; answer: Study };
  /** Delete a study that is over, and that no auction or map uses. */
  'DELETE /studies/:id': { answer: Deleted };
  /** Stop a study that is queued or running. */
  'POST /studies/:id/cancel': { answer: Study };
  /** The network around a study's sites and binding branches. */
  'GET /studies/:id/diagram': { answer: NetworkDiagram };
  /** What a project auction would sell from a finished study. It is worked out now, which may take seconds. */
  'GET /studies/:id/envelope': { answer: Envelope };
  /** A finished study's sites as a spreadsheet. */
  'GET /studies/:id/sites.csv': { download: 'text/csv' };
  /** A secure study's plan as a spreadsheet: each generator's output with no, firm and full draw. */
  'GET /studies/:id/plan.csv': { download: 'text/csv' };
  /** A finished study's products as a spreadsheet. */
  'GET /studies/:id/products.csv': { download: 'text/csv' };

  /** Queue a map of the firm capacity that each bus could take alone. */
  'POST /maps': { body: MapRequest; answer: StoredMap; status: 202 };
  /** List maps, newest first. */
  'GET /maps': { query: JobQuery; answer: Page<MapListing> };
  /** A map's progress or result. */
  'GET /maps/:id': { answer: StoredMap };
  /** Rename or archive a map. */
  'PATCH /maps/:id': { body: FilingChange; answer: StoredMap };
  /** Delete a map that is over. */
  'DELETE /maps/:id': { answer: Deleted };
  /** Stop a map that is queued or running. */
  'POST /maps/:id/cancel': { answer: StoredMap };
  /** The whole of a map's network. */
  'GET /maps/:id/diagram': { answer: NetworkDiagram };
  /** A finished map as a spreadsheet. */
  'GET /maps/:id/buses.csv': { download: 'text/csv' };
  /** A finished map as a coloured picture. */
  'GET /maps/:id/picture.svg': { download: 'image/svg+xml' };

  /** Read a table of requests. Like the other `/tables` routes, it stores nothing. */
  'POST /tables/requests': { upload: true; answer: { requests: BusMw[] } };
  /** Read a table of withdrawal limits. */
  'POST /tables/withdrawal-limits': { upload: true; answer: { withdrawalLimits: BusMw[] } };
  /** Read a table of commitments. */
  'POST /tables/commitments': { upload: true; answer: { commitments: Commitment[] } };
  /** Read a table of connections that were agreed elsewhere. */
  'POST /tables/awards': { upload: true; answer: { awards: AwardInput[] } };
  /** Read a list of bidders. */
  'POST /tables/bidders': { upload: true; answer: { bidders: BidderInput[] } };
  /** Read an envelope from JSON, and round it as a project auction would sell it. */
  'POST /tables/envelope': { upload: true; answer: Envelope };
  /** Read a valuation from a table or from JSON. */
  'POST /tables/valuation': {
    upload: true;
    query: { class?: Valuation['class']; k?: number };
    answer: Valuation;
  };
  /** Read a table of bids. */
  'POST /tables/bids': { upload: true; answer: Answer };

  /** Create a grid. */
  'POST /grids': { body: { name: string }; answer: Grid; status: 201 };
  /** List grids, newest first. */
  'GET /grids': { query: PageQuery; answer: Page<Grid> };
  /** A grid with its networks, its current auction and the totals of its register. */
  'GET /grids/:id': { answer: GridDetails };
  /** Rename a grid. */
  'PATCH /grids/:id': { body: { name: string }; answer: GridDetails };
  /** Put a network that has no grid into this one, with the awards of its finished auctions. */
  'POST /grids/:id/networks': { body: { networkId: string }; answer: GridDetails };
  /** A grid's register, oldest first. */
  'GET /grids/:id/awards': {
    query: PageQuery & { status?: AwardStatus };
    answer: Page<RegisteredAward>;
  };
  /** A grid's register as a spreadsheet. */
  'GET /grids/:id/awards.csv': { download: 'text/csv' };
  /** Enter connections that were agreed elsewhere: all of them, or none. */
  'POST /grids/:id/awards': {
    body: { awards: AwardInput[]; reason: string };
    answer: { awards: RegisteredAward[] };
    status: 201;
  };
  /** Confirm an award. Repeating it changes nothing. */
  'POST /awards/:id/confirm': { body: { reason: string }; answer: RegisteredAward };
  /** Say from which day the network files' own load includes an award. */
  'POST /awards/:id/in-service': {
    body: { from: string; reason: string };
    answer: RegisteredAward;
  };
  /** Let an award lapse, for good, so that later studies offer its capacity again. */
  'POST /awards/:id/lapse': { body: { reason: string }; answer: RegisteredAward };
  /** Whether a study may be auctioned now and, if not, what has changed in its grid. */
  'GET /studies/:id/freshness': { answer: StudyFreshness };

  /** Create an auction from a study or from a list of products. */
  'POST /auctions': {
    body: AuctionInput;
    answer: Snapshot;
    status: 201;
    projects: { body: AuctionInput; answer: ProjectSnapshot };
  };
  /** List auctions, newest first. */
  'GET /auctions': { query: FiledQuery; answer: Page<AuctionListing> };
  /** The auction as the caller may see it. */
  'GET /auctions/:id': { answer: Snapshot; projects: { answer: ProjectSnapshot } };
  /** Put an auction that is over, or a rehearsal, into the archive, or take it out. */
  'PATCH /auctions/:id': { body: { isArchived: boolean }; answer: AuctionListing };
  /** Correct the name, the reserves or what is on sale, before round 1. Repeating it changes nothing. */
  'POST /auctions/:id/corrections': {
    body: Correction;
    answer: Snapshot;
    projects: { body: Correction; answer: ProjectSnapshot };
  };
  /** The study that the auction was made from. */
  'GET /auctions/:id/study': { answer: AuctionStudy };
  /** Store a contract or the like, for an auction's terms to name. */
  'POST /documents': { upload: true; answer: TermsDocument; status: 201 };
  /** A document that the auction's terms name. */
  'GET /auctions/:id/documents/:sha256': { download: 'application/octet-stream' };
  /** What is on sale, how firm it is and on what terms, in plain words. */
  'GET /auctions/:id/sheet': { answer: ProductSheet };
  /** What one winner won and owes, with the record's seal. A bidder gets only its own. */
  'GET /auctions/:id/letters/:bidder': { answer: AwardLetter };
  /** Copy an auction as a rehearsal. Bots with made-up valuations take the seats in `botSeats`. */
  'POST /auctions/:id/rehearsals': {
    body: {
      name?: string;
      botSeats?: number[];
      /** Rounds advance by themselves and at once, whatever the original's rules say. */
      runsByItself?: boolean;
    };
    answer: Rehearsal;
    status: 201;
  };
  /** Register a bidder, before round 1. */
  'POST /auctions/:id/bidders': { body: BidderInput; answer: BidderInvitation; status: 201 };
  /** Remove a bidder and revoke its token, before round 1. Repeating it changes nothing. */
  'POST /auctions/:id/bidders/:bidder/remove': { body: Reasoned; answer: Snapshot };
  /** Invite an auditor. */
  'POST /auctions/:id/auditors': { body: { name: string }; answer: Invitation; status: 201 };
  /** List an auction's bidders and auditors. */
  'GET /auctions/:id/parties': { query: PageQuery; answer: Page<Party> };

  /** Open a round. Repeating it changes nothing. */
  'POST /auctions/:id/rounds/:n/open': { body: Reasoned; answer: Snapshot };
  /** Close a round. Repeating it changes nothing. */
  'POST /auctions/:id/rounds/:n/close': {
    body: Reasoned & { force?: boolean };
    answer: Round;
    projects: { body: Reasoned & { force?: boolean }; answer: ProjectRound };
  };
  /** Set when the next round opens by itself; null clears it. */
  'POST /auctions/:id/rounds/:n/schedule': {
    body: Reasoned & { opensAt: string | null };
    answer: Snapshot;
  };
  /** Move the open round's deadline later. */
  'POST /auctions/:id/rounds/:n/extend': { body: Reasoned & { seconds: number }; answer: Snapshot };
  /** The bidders whose bids in the open round the service could not take. The clock waits for them. */
  'GET /auctions/:id/turned-away': { answer: { bidders: number[] } };
  /** Stop the clock and the bidding. */
  'POST /auctions/:id/pause': { body: Reasoned; answer: Snapshot };
  /** Carry on after a pause. */
  'POST /auctions/:id/resume': { body: Reasoned; answer: Snapshot };
  /** End the auction with no awards. */
  'POST /auctions/:id/cancel': { body: { reason: string }; answer: Snapshot };
  /** Change the increment, stage or round length between rounds. */
  'POST /auctions/:id/rule-changes': { body: Reasoned & RuleChange<MoneyInput>; answer: Snapshot };
  /** Tell every party something. */
  'POST /auctions/:id/announcements': { body: { text: string }; answer: Snapshot };
  /** Enter a submission for a bidder who cannot. The record marks it as the operator's. */
  'POST /auctions/:id/rounds/:n/bidders/:bidder/submissions': {
    body: SubmissionInput & { reason: string };
    answer: AcceptedSubmission;
    projects: {
      body: ProjectAnswerInput & { submissionId: string; reason: string };
      answer: AcceptedSubmission<ProjectAnswer>;
    };
  };

  /** A project auction's offers, with the limits that bidders never see. */
  'GET /auctions/:id/envelope': { answer: Envelope };
  /** Declare one's projects, before round 1. It replaces earlier ones, and their valuation and proxy lapse. */
  'PUT /auctions/:id/projects': {
    body: { projects: Project[] };
    answer: { projects: ProjectStanding[] };
  };
  /** Read projects, and any values, from a table or from JSON. It stores nothing. */
  'POST /auctions/:id/projects/table': { upload: true; answer: ProjectTable };
  /** Read bids on one's own projects from a table. It submits nothing. */
  'POST /auctions/:id/projects/bids-table': { upload: true; answer: ProjectAnswer };
  /** About what one's losing projects would have had to bid to win the last closed round. */
  'GET /auctions/:id/amounts-to-win': { answer: AmountsToWin };

  /** Lodge or replace one's sealed valuation. */
  'PUT /auctions/:id/valuation': {
    body: ValuationInput;
    answer: Valuation;
    projects: { body: ProjectValuationInput; answer: ProjectValuation };
  };
  /** One's own valuation. */
  'GET /auctions/:id/valuation': { answer: Valuation; projects: { answer: ProjectValuation } };
  /** Have the server bid straightforwardly on the lodged valuation, or stop it. */
  'PUT /auctions/:id/proxy': { body: { isOn: boolean }; answer: OwnPosition };
  /** See what an answer would commit to, without sending it. */
  'POST /auctions/:id/rounds/:n/check': {
    body: AnswerInput;
    answer: AnswerCheck;
    projects: { body: ProjectAnswerInput; answer: ProjectAnswerCheck };
  };

  /** Closed rounds, oldest first. */
  'GET /auctions/:id/rounds': {
    query: PageQuery;
    answer: Page<Round>;
    projects: { answer: Page<ProjectRound> };
  };
  /** One closed round. */
  'GET /auctions/:id/rounds/:n': { answer: Round; projects: { answer: ProjectRound } };
  /** The bids that counted in closed rounds. */
  'GET /auctions/:id/bids': {
    query: HistoryQuery;
    answer: Page<HistoryBid>;
    projects: { answer: Page<ProjectHistoryBid> };
  };
  /** Submissions, replaced ones too: a bidder's own, or for auditors those of closed rounds. */
  'GET /auctions/:id/submissions': {
    query: HistoryQuery;
    answer: Page<AcceptedSubmission>;
    projects: { answer: Page<AcceptedSubmission<ProjectAnswer>> };
  };
  /** Refused submissions: a bidder's own, or for auditors those of closed rounds. */
  'GET /auctions/:id/refusals': {
    query: Omit<HistoryQuery, 'product'>;
    answer: Page<RefusedSubmission>;
  };
  /** What operators and the round clock did. */
  'GET /auctions/:id/acts': {
    query: PageQuery & { round?: number; type?: string };
    answer: Page<ActListing>;
  };
  /** Price paths of the products listed, as in `1,2,5` (at most 50). */
  'GET /auctions/:id/prices': { query: { products: string }; answer: { paths: PricePath[] } };
  /** Signed checkpoints, oldest first. */
  'GET /auctions/:id/checkpoints': { query: PageQuery; answer: Page<Checkpoint> };
  /** Awards, payments and withdrawal charges, once the auction has ended. */
  'GET /auctions/:id/outcome': { answer: Outcome; projects: { answer: ProjectOutcome } };
  /** The check of the last closed round, or of `round`. 202 while it is being worked out. */
  'GET /auctions/:id/equilibrium': { query: { round?: number }; answer: Equilibrium | Pending };
  /** Whether each bidder's choices fit one fixed valuation, and its jump bids. */
  'GET /auctions/:id/review': { answer: BiddingReview };
  /** The whole record, for `headroom verify`. */
  'GET /auctions/:id/export': { download: 'application/jsonl' };
  /** History as a spreadsheet. `table` is bids, standing, eligibility or awards; in a project auction projects, bids, winners, demand, totals or awards. */
  'GET /auctions/:id/csv/:table': {
    query: Omit<HistoryQuery, keyof PageQuery>;
    download: 'text/csv';
  };
  /** The server's own run of `headroom verify`: a convenience, and no substitute for one's own. */
  'GET /auctions/:id/verification': { answer: Verification };
}
