import type { Party } from '@headroom/client-sdk';
import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request, Response } from 'express';
import { finished } from 'node:stream/promises';
import { KeyedQueue } from '../../platform/scheduling/keyed-queue';
import { Authenticator } from './authenticator';
import { assertPartyTo, assertRole, PERMISSION, type Permission } from './permission';

const REQUESTS_AT_ONCE_A_BIDDER = 4;

/** Checks the role and the auction of every HTTP request. */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly turns = new KeyedQueue(REQUESTS_AT_ONCE_A_BIDDER);

  constructor(
    private readonly reflector: Reflector,
    private readonly authenticator: Authenticator,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const permission = this.reflector.get<Permission | undefined>(PERMISSION, context.getHandler());
    if (permission === 'public') return true;

    const request = context.switchToHttp().getRequest<Request<{ id: string }> & { party: Party }>();
    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    const { party } = await this.authenticator.authenticate(token, request.ip ?? '');
    assertRole(party, permission ?? []);
    // The declared path, not the one asked for, which the caller could spell in other ways.
    if ((request.route as { path: string }).path.includes('/auctions/:id')) {
      assertPartyTo(party, request.params.id.toLowerCase());
    }
    request.party = party;
    if (party.role === 'bidder')
      await this.waitForTurn(party, context.switchToHttp().getResponse());
    return true;
  }

  /** However many requests a bidder sends, its rivals' do not queue behind them for the database. */
  private waitForTurn(bidder: Party, response: Response): Promise<void> {
    return new Promise((begin) => {
      void this.turns.run(bidder.id, () => {
        begin();
        return finished(response).catch(() => {});
      });
    });
  }
}
