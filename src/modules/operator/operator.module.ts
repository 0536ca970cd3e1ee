import { Module } from '@nestjs/common';
import { NetworksController } from './networks.controller';
import { NetworksService } from './networks.service';
import { ProfilesController } from './profiles.controller';
import { ProfilesService } from './profiles.service';
import { StudyQueueModule } from './queue/study-queue.module';
import { StudiesController } from './studies.controller';
import { StudiesService } from './studies.service';
import { TablesController } from './tables.controller';
import { ReadingThreads } from './threads/reading-threads';

@Module({
  imports: [StudyQueueModule],
  controllers: [NetworksController, ProfilesController, StudiesController, TablesController],
  providers: [NetworksService, ProfilesService, StudiesService, ReadingThreads],
  exports: [StudiesService, ReadingThreads, StudyQueueModule],
})
export class OperatorModule {}
