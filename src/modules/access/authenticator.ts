import type { Party } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Refusal } from '../../core/common/refusal';
import { sha256Hex } from '../../core/common/hashing';
import { Settings } from '../../platform/settings/settings';
import { RateLimit } from './rate-limit';
import { Tokens } from './tokens';

const MAX_FAILED_SIGN_INS_A_MINUTE = 30;
const MAX_TOKENS_REMEMBERED = 100_000;

export interface Credential {
  party: Party;
  tokenSha256: string;
}

/** Turns a token into its party, within the limits on requests and on failed sign-ins. */
@Injectable()
export class Authenticator {
  private readonly requests: RateLimit;
  private readonly failures = new RateLimit(MAX_FAILED_SIGN_INS_A_MINUTE, 60_000);
  private readonly tokensSeenValid = new LRUCache<string, true>({ max: MAX_TOKENS_REMEMBERED });
  private readonly addressesBeingLookedUp = new Set<string>();

  constructor(
    private readonly tokens: Tokens,
    private readonly settings: Settings,
  ) {
    this.requests = new RateLimit(settings.rateLimitPerSecond, 1000);
  }

  async authenticate(token: unknown, address: string): Promise<Credential> {
    if (typeof token !== 'string' || token === '') {
      throw new Refusal('unauthenticated', 'A token is required');
    }
    const tokenSha256 = sha256Hex(token);
    const wasValidBefore = this.tokensSeenValid.get(tokenSha256);
    if (wasValidBefore) this.countRequest(tokenSha256);
    const party = await (!wasValidBefore && this.failures.isSpent(address)
      ? this.lookUpAlone(tokenSha256, address)
      : this.tokens.holderOf(tokenSha256));
    if (!party) {
      this.tokensSeenValid.delete(tokenSha256);
      if (!this.failures.take(address)) throw tooManyFailures();
      throw new Refusal('unauthenticated', 'This token is unknown, or has been revoked');
    }
    if (!wasValidBefore) this.countRequest(tokenSha256);
    this.tokensSeenValid.set(tokenSha256, true);
    return { party, tokenSha256 };
  }

  /** Requests and socket messages draw on one allowance. */
  countRequest(tokenSha256: string): void {
    if (this.requests.take(tokenSha256)) return;
    const limit = this.settings.rateLimitPerSecond;
    throw new Refusal('rate-limited', `A token may make ${limit} requests a second: slow down`);
  }

  /**
   * An address that keeps failing gets one look-up at a time. Shutting it out altogether would let
   * one bad client lock out the bidders who share its proxy.
   */
  private async lookUpAlone(tokenSha256: string, address: string): Promise<Party | null> {
    if (this.addressesBeingLookedUp.has(address)) throw tooManyFailures();
    this.addressesBeingLookedUp.add(address);
    try {
      return await this.tokens.holderOf(tokenSha256);
    } finally {
      this.addressesBeingLookedUp.delete(address);
    }
  }
}

function tooManyFailures(): Refusal {
  return new Refusal('rate-limited', 'Too many failed sign-ins from this address: wait a minute');
}
