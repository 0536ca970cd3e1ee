import type { Party } from '@headroom/client-sdk';
import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { PageQueryDto } from '../../../platform/database/paging';
import { CheckedQuery, Id } from '../../../platform/http/request-parts';
import { Allow, Caller, EVERY_ROLE } from '../../access/permission';
import { Downloads } from '../downloads/downloads';
import { AccessLogService } from './access-log.service';

@Controller()
export class AccessLogController {
  constructor(
    private readonly log: AccessLogService,
    private readonly downloads: Downloads,
  ) {}

  @Get('access-log')
  @Allow('operator', 'auditor')
  listForOperators(@Caller() viewer: Party, @CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.log.list(null, viewer, query);
  }

  @Get('access-log/export')
  @Allow('operator', 'auditor')
  exportForOperators(@Caller() viewer: Party, @Res() response: Response) {
    return this.send(null, viewer, response);
  }

  @Get('auctions/:id/access-log')
  @Allow(...EVERY_ROLE)
  list(@Id() id: string, @Caller() viewer: Party, @CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.log.list(id, viewer, query);
  }

  @Get('auctions/:id/access-log/export')
  @Allow(...EVERY_ROLE)
  export(@Id() id: string, @Caller() viewer: Party, @Res() response: Response) {
    return this.send(id, viewer, response);
  }

  private async send(auctionId: string | null, viewer: Party, response: Response): Promise<void> {
    await this.downloads.send(viewer, response, {
      fileName: `access-${auctionId ?? 'operators'}.jsonl`,
      mediaType: 'application/jsonl',
      text: await this.log.text(auctionId, viewer),
    });
  }
}
