import { Module } from '@nestjs/common';
import { AuctionModule } from '../auction/auction.module';
import { AwardsService } from './awards.service';
import { GridsController } from './grids.controller';
import { GridsService } from './grids.service';

/** Studies and auctions reach the register through the functions in `register/`, in their own transactions. */
@Module({
  imports: [AuctionModule],
  controllers: [GridsController],
  providers: [GridsService, AwardsService],
})
export class GridsModule {}
