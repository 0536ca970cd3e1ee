import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessController } from './access.controller';
import { AccessGuard } from './access.guard';
import { AccessService } from './access.service';
import { Authenticator } from './authenticator';
import { AccessLog } from './log/access-log';
import { SealedReads } from './log/sealed-reads';
import { OwnLinksService } from './own-links.service';
import { Tokens } from './tokens';

@Module({
  controllers: [AccessController],
  providers: [
    AccessService,
    AccessLog,
    Authenticator,
    OwnLinksService,
    SealedReads,
    Tokens,
    { provide: APP_GUARD, useClass: AccessGuard },
  ],
  exports: [AccessService, AccessLog, Authenticator, SealedReads, Tokens],
})
export class AccessModule {}
