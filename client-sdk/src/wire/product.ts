/** A decimal string with two decimals, such as `"59.52"`. */
export type Money = string;

/** Money as it may be sent: a decimal string or a number, with at most two decimals. */
export type MoneyInput = string | number;

/** How often and how long a flexible product can expect to be cut. */
export interface InterruptionOutlook {
  /** The share of scenarios or hours in which this product is curtailed. */
  probability: number;
  /** These three need an hourly load profile. */
  hoursPerYear?: number;
  mwhPerYear?: number;
  longestEventHours?: number;
}

export interface Product {
  number: number;
  bus: number;
  kind: 'firm' | 'flexible';
  mw: number;
  /** The risk level sold: 0 for firm capacity. */
  risk: number;
  busName?: string;
  interruption?: InterruptionOutlook;
  reserve?: Money;
  /** From a study with dated cases: its first day, as YYYY-MM-DD. */
  from?: string;
  /** For such a flexible product: the first day on which it no longer holds, or null if it runs on. */
  until?: string | null;
}

export interface ProductInput extends Omit<Product, 'number' | 'risk' | 'reserve'> {
  /** If given, it must be the product's place in the list, from 1. */
  number?: number;
  /** Required for a flexible product. */
  risk?: number;
  reserve?: MoneyInput;
}
