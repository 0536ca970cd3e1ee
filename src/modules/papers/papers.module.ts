import { Module } from '@nestjs/common';
import { AuctionModule } from '../auction/auction.module';
import { OperatorModule } from '../operator/operator.module';
import { PapersController } from './papers.controller';
import { PapersService } from './papers.service';

@Module({
  imports: [AuctionModule, OperatorModule],
  controllers: [PapersController],
  providers: [PapersService],
})
export class PapersModule {}
