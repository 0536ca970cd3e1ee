import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR } from '@nestjs/core';
import { AccessModule } from '../access/access.module';
import { ApiDocsModule } from '../api-docs/api-docs.module';
import { AuctionModule } from '../auction/auction.module';
import { AuditModule } from '../audit/audit.module';
import { ConsoleModule } from '../console/console.module';
import { HealthController } from '../monitoring/health.controller';
import { MetricsController } from '../monitoring/metrics.controller';
import { OperatorModule } from '../operator/operator.module';
import { Signer } from '../record/signer';
import { KeysController } from './keys.controller';
import { ProblemFilter } from './problem.filter';
import { PublishedKeys } from './published-keys';
import { StrayQueryInterceptor } from './stray-query.interceptor';

@Module({
  imports: [AccessModule, OperatorModule, AuctionModule, AuditModule, ApiDocsModule, ConsoleModule],
  controllers: [HealthController, MetricsController, KeysController],
  providers: [
    { provide: APP_FILTER, useClass: ProblemFilter },
    { provide: APP_INTERCEPTOR, useClass: StrayQueryInterceptor },
  ],
})
export class AppModule {
  /** Beside the foundations, every module may inject `Signer` and `PublishedKeys`. */
  static on(foundations: DynamicModule, signer: Signer): DynamicModule {
    const providers = [{ provide: Signer, useValue: signer }, PublishedKeys];
    return {
      module: AppModule,
      global: true,
      imports: [foundations],
      providers,
      exports: providers,
    };
  }
}
