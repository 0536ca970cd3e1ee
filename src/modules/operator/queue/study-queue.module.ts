import { Module } from '@nestjs/common';
import { StoredFiles } from '../uploads/stored-files';
import { StudyQueue } from './study-queue';
import { StudyWorker } from './study-worker';

/** All that it takes to run studies, whether in a server or in `headroom worker`. */
@Module({ providers: [StoredFiles, StudyQueue, StudyWorker], exports: [StoredFiles, StudyQueue] })
export class StudyQueueModule {}
