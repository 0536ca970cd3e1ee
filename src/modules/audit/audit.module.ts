import { Module } from '@nestjs/common';
import { AuctionModule } from '../auction/auction.module';
import { AnalysisThreads } from './analysis/analysis-threads';
import { AnalysisController } from './analysis/analysis.controller';
import { AnalysisService } from './analysis/analysis.service';
import { CsvService } from './downloads/csv.service';
import { Downloads } from './downloads/downloads';
import { DownloadsController } from './downloads/downloads.controller';
import { ExportService } from './downloads/export.service';
import { ActsService } from './history/acts.service';
import { BidsService } from './history/bids.service';
import { HistoryController } from './history/history.controller';
import { RoundsService } from './history/rounds.service';

@Module({
  imports: [AuctionModule],
  controllers: [HistoryController, DownloadsController, AnalysisController],
  providers: [
    ActsService,
    BidsService,
    RoundsService,
    CsvService,
    Downloads,
    ExportService,
    AnalysisService,
    AnalysisThreads,
  ],
})
export class AuditModule {}
