import { Module } from '@nestjs/common';
import { ListsController } from './lists.controller';
import { ListsService } from './lists.service';
import { MapsController } from './maps.controller';
import { MapsService } from './maps.service';
import { NetworksController } from './networks.controller';
import { NetworksService } from './networks.service';
import { ProfilesController } from './profiles.controller';
import { ProfilesService } from './profiles.service';
import { StudyQueueModule } from './queue/study-queue.module';
import { StudiesController } from './studies.controller';
import { StudiesService } from './studies.service';
import { StudyPreparation } from './study-preparation';
import { TablesController } from './tables.controller';
import { ReadingThreads } from './threads/reading-threads';

@Module({
  imports: [StudyQueueModule],
  controllers: [
    NetworksController,
    ProfilesController,
    ListsController,
    StudiesController,
    MapsController,
    TablesController,
  ],
  providers: [
    NetworksService,
    ProfilesService,
    ListsService,
    StudyPreparation,
    StudiesService,
    MapsService,
    ReadingThreads,
  ],
  exports: [StudiesService, ReadingThreads, StudyQueueModule],
})
export class OperatorModule {}
