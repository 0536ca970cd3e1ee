import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessController } from './access.controller';
import { AccessGuard } from './access.guard';
import { AccessService } from './access.service';
import { Authenticator } from './authenticator';

@Module({
  controllers: [AccessController],
  providers: [AccessService, Authenticator, { provide: APP_GUARD, useClass: AccessGuard }],
  exports: [AccessService, Authenticator],
})
export class AccessModule {}
