import type { Party, Role } from '@headroom/client-sdk';
import { createParamDecorator, SetMetadata } from '@nestjs/common';
import { Refusal } from '../../core/common/refusal';

export const PERMISSION = 'headroom:permission';
export const EVERY_ROLE: readonly Role[] = ['operator', 'bidder', 'auditor'];

export type Permission = readonly Role[] | 'public';

/** Who may call a route. Under `auctions/:id` the token must also be good for that auction. */
export function Allow(...roles: Role[]): MethodDecorator {
  return SetMetadata(PERMISSION, roles);
}

/** A route that needs no token. One with neither this nor `Allow` is closed to everyone. */
export function Public(): MethodDecorator {
  return SetMetadata(PERMISSION, 'public');
}

/** The party whose token came with the request. Its `link` says which token that was. */
export const Caller = createParamDecorator(
  (_, context) => context.switchToHttp().getRequest<{ party: Party }>().party,
);

export function assertRole(party: Party, roles: readonly Role[]): void {
  if (roles.includes(party.role)) return;
  const allowed = roles.map((role) => `${role}s`).join(' and ') || 'nobody';
  throw new Refusal(
    'forbidden',
    `This is for ${allowed}, and your token is for the ${party.role} role`,
  );
}

export function assertPartyTo(party: Party, auctionId: string): void {
  if (party.role === 'operator' || party.auctionId === auctionId) return;
  throw new Refusal('forbidden', 'Your token is for another auction');
}
