export { runBot, type BotOptions, type Strategy } from './bot';
export type { ClientOptions } from './endpoint';
export { hasCode, HeadroomError, isTransient, type ClientErrorCode } from './error';
export { HeadroomClient, type JoinOptions } from './headroom-client';
export type { HistoryTable, ProjectHistoryTable } from './http/history';
export type { Paged } from './http/paged';
export type { Upload } from './http/transport';
export type { ConnectionState } from './live/connection';
export { jsonLines } from './live/proof-keeper';
export { isProjectSnapshot } from './live/format-updates';
export {
  isProjectSession,
  type AnySession,
  type AuctionSession,
  type BidInput,
  type SessionEvents,
} from './live/session';
export type { AuctionEvent } from './live/snapshot-updates';
export { newToken } from './new-token';
export { newSubmissionId } from './submission-id';
export type { WaitOptions } from './waiting';
