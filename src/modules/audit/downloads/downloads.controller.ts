import { isOver, type Party } from '@headroom/client-sdk';
import { Controller, Get, Param, Res } from '@nestjs/common';
import type { Response } from 'express';
import { SealedReads } from '../../access/log/sealed-reads';
import { Allow, Caller, EVERY_ROLE } from '../../access/permission';
import { CheckedQuery, Id } from '../../../platform/http/request-parts';
import { CsvQueryDto } from '../history/history-queries';
import { CsvService } from './csv.service';
import { Downloads } from './downloads';
import { ExportService } from './export.service';

@Controller('auctions/:id')
export class DownloadsController {
  constructor(
    private readonly downloads: Downloads,
    private readonly exports: ExportService,
    private readonly reads: SealedReads,
    private readonly csv: CsvService,
  ) {}

  @Get('export')
  @Allow('auditor')
  async getExport(@Id() id: string, @Caller() auditor: Party, @Res() response: Response) {
    const view = await this.exports.view(id);
    await this.reads.release(auditor, isOver(view.state) ? 'record-with-valuations' : 'record');
    await this.downloads.send(auditor, response, {
      fileName: `auction-${id}.jsonl`,
      mediaType: 'application/jsonl',
      text: this.exports.text(view),
    });
  }

  @Get('csv/:table')
  @Allow(...EVERY_ROLE)
  async getCsv(
    @Id() id: string,
    @Caller() viewer: Party,
    @Param('table') table: string,
    @CheckedQuery(CsvQueryDto) query: CsvQueryDto,
    @Res() response: Response,
  ) {
    await this.downloads.send(viewer, response, {
      fileName: `auction-${id}-${table}.csv`,
      mediaType: 'text/csv',
      text: await this.csv.text(id, viewer, table, query),
    });
  }
}
