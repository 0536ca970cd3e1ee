import { Module, type DynamicModule } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { onQueryError, severConnections } from './database/data-source';
import { migrate } from './database/migrate';
import { openDatabase } from './database/open-database';
import { Signals } from './database/signals';
import { Metrics } from './monitoring/metrics';
import { Settings } from './settings/settings';
import type { Teardown } from './scheduling/teardown';

/** What a server and a study worker both stand on. Every module may inject these. */
@Module({})
export class FoundationsModule {
  /**
   * Opens and migrates the database, which is closed only after the modules have stopped. Start
   * `Signals` once the modules are listening to it.
   */
  static async open(settings: Settings, teardown: Teardown): Promise<DynamicModule> {
    const database = await openDatabase(settings);
    teardown.add(() => database.close());
    const { url, dataSource } = database;
    await migrate(dataSource);
    const signals = new Signals(url, () => severConnections(dataSource));
    teardown.add(() => signals.close());
    const metrics = new Metrics();
    onQueryError(dataSource, (error) => signals.commits.noteError(error));
    signals.commits.onFailure((cause) => metrics.commitFailures.inc({ cause }));
    const providers = [
      { provide: Settings, useValue: settings },
      { provide: DataSource, useValue: dataSource },
      { provide: Signals, useValue: signals },
      { provide: Metrics, useValue: metrics },
    ];
    return { module: FoundationsModule, global: true, providers, exports: providers };
  }
}
