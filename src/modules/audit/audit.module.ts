import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module';
import { AuctionModule } from '../auction/auction.module';
import { OperatorModule } from '../operator/operator.module';
import { AccessLogController } from './access-log/access-log.controller';
import { AccessLogService } from './access-log/access-log.service';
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
import { HistoryStore } from './store/history-store';
import { RecordStore } from './store/record-store';

@Module({
  imports: [AccessModule, AuctionModule, OperatorModule],
  controllers: [HistoryController, DownloadsController, AnalysisController, AccessLogController],
  providers: [
    HistoryStore,
    RecordStore,
    AccessLogService,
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
