import type { ErrorCode, ErrorDetail } from '@headroom/client-sdk';
import { Logger } from '@nestjs/common';
import { Refusal } from '../../core/common/refusal';
import { isDatabaseAway } from '../database/database-errors';

const logger = new Logger('Server');

/** Whether a refusal is the service's doing, and not the caller's. */
export function isServiceFault(code: ErrorCode): boolean {
  return code === 'unavailable' || code === 'internal';
}

/** What a caller is told of an error. A mistake of ours is logged here, and tells them nothing. */
export function errorDetail(error: unknown): ErrorDetail {
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  if (isDatabaseAway(error)) {
    logger.debug('A request found the database away', error);
    return { code: 'unavailable', message: 'The database is away. Try again in a moment' };
  }
  logger.error('A request failed', error);
  return { code: 'internal', message: 'Something went wrong in the server. Its log says what' };
}
