import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR } from '@nestjs/core';
import { AccessModule } from '../modules/access/access.module';
import { ApiDocsModule } from '../modules/api-docs/api-docs.module';
import { AuctionModule } from '../modules/auction/auction.module';
import { AuditModule } from '../modules/audit/audit.module';
import { ConsoleModule } from '../modules/console/console.module';
import { GridsModule } from '../modules/grids/grids.module';
import { HealthController } from '../modules/health/health.controller';
import { MetricsController } from '../modules/health/metrics.controller';
import { OperatorModule } from '../modules/operator/operator.module';
import { PapersModule } from '../modules/papers/papers.module';
import { Signer } from '../core/record/signer';
import { KeysController } from '../modules/keys/keys.controller';
import { ProblemFilter } from '../platform/http/problem.filter';
import { PublishedKeys } from '../modules/keys/published-keys';
import { StrayQueryInterceptor } from './stray-query.interceptor';

@Module({
  imports: [
    AccessModule,
    OperatorModule,
    AuctionModule,
    AuditModule,
    GridsModule,
    PapersModule,
    ApiDocsModule,
    ConsoleModule,
  ],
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
