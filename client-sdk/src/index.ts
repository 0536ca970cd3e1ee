export * from './access-log';
export * from './bidding';
export * from './client';
export * from './map-colours';
export * from './money';
export * from './phase';
export * from './selection';
export * from './signed-text';
export type * from './wire';
