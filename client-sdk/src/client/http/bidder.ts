import type { AnswerCheck, AnswerInput, OwnPosition, Valuation, ValuationInput } from '../../wire';
import type { Transport } from './transport';

/** A bidder's valuation, proxy and dry runs. Bids themselves go through a live session. */
export class BidderApi {
  constructor(private readonly http: Transport) {}

  /**
   * Lodges or replaces one's sealed valuation.
   *
   * @example await client.bidder.lodgeValuation(id, { class: 'unit', values: ['60', '45.50'] })
   */
  lodgeValuation(id: string, body: ValuationInput): Promise<Valuation> {
    return this.http.json('PUT /auctions/:id/valuation', { path: [id], body });
  }

  valuation(id: string): Promise<Valuation> {
    return this.http.json('GET /auctions/:id/valuation', { path: [id] });
  }

  /** Has the server bid straightforwardly on the lodged valuation, or stops it. */
  setProxy(id: string, isOn: boolean): Promise<OwnPosition> {
    return this.http.json('PUT /auctions/:id/proxy', { path: [id], body: { isOn } });
  }

  /** What an answer would commit to, and whether it would be accepted. Nothing is submitted. */
  check(id: string, round: number, body: AnswerInput): Promise<AnswerCheck> {
    return this.http.json('POST /auctions/:id/rounds/:n/check', { path: [id, round], body });
  }
}
