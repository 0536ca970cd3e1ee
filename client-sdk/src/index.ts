export * from './bidding';
export * from './client';
export * from './money';
export * from './signed-text';
export type * from './wire';
