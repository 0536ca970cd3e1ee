import type { Money, MoneyInput } from './product';

/** The one real system that several network files describe. */
export interface Grid {
  id: string;
  name: string;
  createdAt: string;
}

export interface GridDetails extends Grid {
  /** Oldest first. */
  networkIds: string[];
  /** The auction that is selling its capacity, from its creation until it is over. */
  currentAuction: { id: string; name: string } | null;
  /** For each status, the awards that have it. */
  totals: { status: AwardStatus; count: number; firmMw: number; flexibleMw: number }[];
}

/** An award moves only forward in this list, and may skip a step. */
export type AwardStatus = 'awarded' | 'confirmed' | 'in-service' | 'lapsed';

export interface AwardChange {
  status: AwardStatus;
  inServiceFrom: string | null;
  at: string;
  /** An operator's name, or null where the end of an auction made the award. */
  by: string | null;
  reason: string;
}

/** Capacity that someone holds in a grid. Dates are written YYYY-MM-DD. */
export interface RegisteredAward {
  id: string;
  gridId: string;
  /** Both are null for a connection agreed elsewhere. */
  auctionId: string | null;
  bidder: number | null;
  holder: string;
  bus: number;
  kind: 'firm' | 'flexible';
  mw: number;
  /** The risk level sold: 0 for firm capacity. */
  risk: number;
  /** Its first day, and the first day on which it no longer holds. Null means no bound. */
  from: string | null;
  until: string | null;
  price: Money | null;
  currency: string | null;
  status: AwardStatus;
  /** While it is in service: the day from which the network files' own load includes it. */
  inServiceFrom: string | null;
  /** Oldest first. */
  history: AwardChange[];
}

/** A connection that was agreed outside Headroom. */
export interface AwardInput {
  holder: string;
  bus: number;
  kind: 'firm' | 'flexible';
  mw: number;
  /** Required for flexible capacity. */
  risk?: number;
  from?: string;
  until?: string;
  price?: MoneyInput;
  /** An ISO 4217 code such as `USD`. */
  currency?: string;
}

/** Whether a study may be auctioned now, without selling any MW twice. */
export interface StudyFreshness {
  gridId: string | null;
  /** If so, `POST /auctions` answers `stale-study`. */
  isStale: boolean;
  /** What makes it stale, as sentences. */
  reasons: string[];
  /** The auction that must be over first. Until then, running the study again does not help. */
  blockingAuction: { id: string; name: string } | null;
  /** Things to know that do not stand in the way. */
  warnings: string[];
}
