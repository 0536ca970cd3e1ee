import type { Money, MoneyInput } from './product';

export interface PercentIncrement {
  floor: number;
  ceiling: number;
  smoothing: number;
}

export interface ActivityRule {
  stages: { fromRound: number; share: number }[];
  waivers: number;
}

export interface WithdrawalRule {
  /** In how many rounds each bidder may withdraw. */
  rounds: number;
  /** The share of a withdrawn bid that is owed if the product stays unsold. */
  unsoldShare: number;
}

export interface Rules {
  /** Left out of an auction of products, which is the default. */
  format?: 'products' | 'projects';
  /** In a project auction it is always 0.01, the least that any increment can be. */
  increment: Money;
  /**
   * The increment for each MW of a project's largest option, or of a product. Products need not
   * have one, and their increment is never less than `increment`.
   */
  incrementPerMw?: Money;
  /** In a project auction: an option's first minimum bid, for each of its MW. */
  reservePerMw?: Money;
  tieBreak: 'rotating' | 'random';
  disclosure: 'full' | 'anonymous';
  /** `auto` closes at the deadline or once all have answered, and then opens the next round. */
  advance: 'manual' | 'auto';
  roundSeconds: number | null;
  /** Under auto advance a round stays open this long though all have answered, proxies included. */
  leastRoundSeconds?: number | null;
  bidAmounts: 'any' | 'minimum' | 'menu';
  percentIncrement: PercentIncrement | null;
  activity: ActivityRule | null;
  /**
   * With products under the activity rule: whether straightforward bidders, proxies among them, look
   * after their eligibility. It is true unless set, and false in an auction made by release 0.1.
   */
  proxiesKeepEligibility?: boolean;
  withdrawals: WithdrawalRule | null;
}

/** What is left out takes the default, which is the paper's auction. */
export interface RulesInput extends Partial<
  Omit<Rules, 'increment' | 'incrementPerMw' | 'reservePerMw'>
> {
  increment?: MoneyInput;
  incrementPerMw?: MoneyInput;
  reservePerMw?: MoneyInput;
}

/** What an operator may change between rounds. */
export interface RuleChange<Amount = Money> {
  increment?: Amount;
  incrementPerMw?: Amount;
  percentIncrement?: PercentIncrement;
  /** The activity stage, from 1, that applies from the next round on. It never goes back. */
  stage?: number;
  roundSeconds?: number;
  leastRoundSeconds?: number;
}
