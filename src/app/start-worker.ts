import { Logger, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Signals } from '../platform/database/signals';
import { JsonLogger } from '../platform/monitoring/json-logger';
import { FoundationsModule } from '../platform/foundations.module';
import type { Settings } from '../platform/settings/settings';
import { Teardown } from '../platform/scheduling/teardown';
import { StudyQueueModule } from '../modules/operator/queue/study-queue.module';

@Module({ imports: [StudyQueueModule] })
class WorkerModule {}

/** A process that only runs studies: it listens on no port, and never sees the signing key. */
export async function startWorker(settings: Settings): Promise<{ stop(): Promise<void> }> {
  Logger.overrideLogger(new JsonLogger(settings.logLevel));
  const teardown = new Teardown();
  try {
    const imports = [await FoundationsModule.open(settings, teardown)];
    const context = await NestFactory.createApplicationContext(
      { module: WorkerModule, imports },
      { abortOnError: false },
    );
    teardown.add(() => context.close());
    await context.get(Signals).start();
    return { stop: () => teardown.run() };
  } catch (error) {
    await teardown.run();
    throw error;
  }
}
