/** Limits on an auction, each well above real use. docs/limits.md lists them. */
export const MAX_PRODUCTS = 5_000;
export const MAX_PRODUCT_MW = 1_000_000;
export const MAX_BIDDERS = 5_000;
/** Bidders times products. Beyond it, a round in which all bid on everything could not be stored. */
export const MAX_BIDS_A_ROUND = 2_500_000;
export const MAX_OFFERS = 2_000;
export const MAX_ENVELOPE_LIMITS = 20_000;
/** Offers times limits. */
export const MAX_ENVELOPE_FACTORS = 2_000_000;
/** These two are for a whole auction. */
export const MAX_PROJECTS = 2_000;
export const MAX_OPTIONS = 50_000;
export const MAX_PROJECTS_A_BIDDER = 500;
/** A bid on every one of them still fits in one message. */
export const MAX_OPTIONS_A_BIDDER = 12_500;
export const MAX_OPTIONS_A_PROJECT = 100;
export const MAX_PARTS_AN_OPTION = 20;
export const MAX_NAME_LENGTH = 200;
export const MAX_TEXT_LENGTH = 2_000;
export const MAX_ROUND_SECONDS = 30 * 24 * 3600;
export const MAX_BUS_NUMBER = 2 ** 31 - 1;
/** In one study, the live awards of its grid included. */
export const MAX_COMMITMENTS = 10_000;
