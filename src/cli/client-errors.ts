import { HeadroomError } from '@headroom/client-sdk';
import { invalid } from '../core/common/refusal';

/** What the server or the SDK said no to is shown like any other refusal: as one plain line. */
export function throwAsRefusal(error: unknown): never {
  throw error instanceof HeadroomError ? invalid(error.message) : error;
}
