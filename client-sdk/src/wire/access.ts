import type { Signed } from './submission';

export type Role = 'operator' | 'bidder' | 'auditor';

/** Someone who holds a token. */
export interface Party {
  id: string;
  role: Role;
  name: string;
  /** Null for an operator, who may run any auction. */
  auctionId: string | null;
  /** A bidder's number. */
  number: number | null;
  isRevoked: boolean;
  /** Whether it has swapped its invitation for a token that no operator has seen. */
  isClaimed?: boolean;
  /** Only where the answer is about one token: which of the party's links that is. */
  link?: AccessLink;
}

/** The token is shown this once; the server keeps only its hash. */
export interface Invitation extends Party {
  token: string;
}

export interface BidderInvitation extends Invitation {
  number: number;
}

/** One of a party's tokens, without the secret. The console hands a token out as a sign-in link. */
export interface AccessLink {
  id: string;
  /** An operator made an `invitation` and may still have it. The party itself made the others. */
  kind: 'invitation' | 'claimed' | 'added';
  /** Who or what an added link is for. */
  label: string | null;
  createdAt: string;
  /** The operator behind the invitation that this link is or stems from. Null for the server. */
  invitedBy: string | null;
}

/** Which bidders still use an invitation, with which the operator could act as them. */
export interface Claims {
  /** While anonymity lasts, a bidder finds at most itself here. */
  unclaimed: { number: number; name: string }[];
  isEverySeatClaimed: boolean;
}

export type AccessAction =
  'invited' | 'reissued' | 'revoked' | 'claimed' | 'link-added' | 'link-removed' | 'read';

export type SealedData =
  | 'open-bid'
  | 'valuation'
  | 'submissions'
  | 'refusals'
  /** Each bidder's verdict in the equilibrium check, without the figures. */
  | 'verdicts'
  | 'surplus'
  /** The export of an auction that is not over. */
  | 'record'
  | 'record-with-valuations';

/**
 * What an entry's signature covers. The log is made of hash chains: one for the operators, one for
 * each auction and one for each bidder. So a bidder can check its part without seeing a rival's.
 */
export interface AccessLogBody {
  /** Null in the operators' chain. */
  auctionId: string | null;
  /** Null unless the entry touches one bidder alone. */
  bidder: number | null;
  /** Its place in its chain, from 0. */
  index: number;
  /** The SHA-256 of the signed text of the entry before it in the chain. */
  previousHash: string | null;
  at: string;
  action: AccessAction;
  /** Who did it, and with which link. Null for the server itself. */
  by: { role: Role; name: string; linkId: string; isClaimed: boolean } | null;
  /** Whose access changed. Null for a read. */
  subject: { role: Role; name: string } | null;
  /** The link that was made or removed. */
  link: Pick<AccessLink, 'id' | 'label'> | null;
  /** What was read. */
  data: SealedData | null;
  reason: string | null;
}

export interface AccessLogEntry extends AccessLogBody, Signed {}
