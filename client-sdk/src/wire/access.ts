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
}

/** The token is shown this once; the server keeps only its hash. */
export interface Invitation extends Party {
  token: string;
}

export interface BidderInvitation extends Invitation {
  number: number;
}
