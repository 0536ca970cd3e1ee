import type { AuctionStudy, AwardLetter, ProductSheet, TermsDocument } from '../../wire';
import type { Transport, Upload } from './transport';

/**
 * The papers of a sale: its documents, the product sheet and the award letters.
 *
 * @example
 * const contract = await client.papers.uploadDocument({ name: 'contract.pdf', bytes });
 * await client.auctions.create({ name, studyId, terms: { payment: 'yearly', documents: [contract] } });
 */
export class PapersApi {
  constructor(private readonly http: Transport) {}

  /** For operators. Put what it gives in an auction's `terms.documents`. */
  uploadDocument(file: Upload): Promise<TermsDocument> {
    return this.http.json('POST /documents', { file });
  }

  /** One of the documents that the auction's terms name. */
  document(auctionId: string, sha256: string): Promise<Response> {
    return this.http.download('GET /auctions/:id/documents/:sha256', { path: [auctionId, sha256] });
  }

  sheet(auctionId: string): Promise<ProductSheet> {
    return this.http.json('GET /auctions/:id/sheet', { path: [auctionId] });
  }

  /** For operators and auditors. */
  study(auctionId: string): Promise<AuctionStudy> {
    return this.http.json('GET /auctions/:id/study', { path: [auctionId] });
  }

  /** Rejects with `wrong-state` until the record is sealed, a moment after the end. */
  letter(auctionId: string, bidder: number): Promise<AwardLetter> {
    return this.http.json('GET /auctions/:id/letters/:bidder', { path: [auctionId, bidder] });
  }
}
