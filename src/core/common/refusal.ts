import type { ErrorCode } from '@headroom/client-sdk';

/**
 * A "no" that the user can act on. The message names the cause (field, line, bus or rule) and is
 * shown as it stands. Any other error is our mistake.
 */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function invalid(message: string): Refusal {
  return new Refusal('invalid', message);
}
