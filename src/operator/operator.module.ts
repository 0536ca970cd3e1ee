import { Module } from '@nestjs/common';
import { StudiesService } from './studies.service';

@Module({ providers: [StudiesService], exports: [StudiesService] })
export class OperatorModule {}
