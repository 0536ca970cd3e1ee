/** A site, a kind and a period, with the most MW on offer. Offers are numbered from 1, in order. */
export interface Offer {
  bus: number;
  kind: 'firm' | 'flexible';
  mw: number;
  /** The risk level sold. Firm capacity has none. */
  risk?: number;
  busName?: string;
  /** With dated cases: the first day, such as `2028-01-01`. */
  from?: string;
  /** With dated cases: the day on which a flexible offer stops, or null in the last period. */
  until?: string | null;
}

/** The MW won of each offer, times its factor, may add up to `roomMw`. */
export interface EnvelopeLimit {
  name: string;
  /** `factors[j]` belongs to offer j+1. Each is 0 or more, to six decimals. */
  factors: number[];
  roomMw: number;
}

/** What a project auction sells: any allocation of the offers that keeps within every limit. */
export interface Envelope {
  offers: Offer[];
  /** Network data, which bidders never see. */
  limits: EnvelopeLimit[];
}
