import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, HttpStatus, Post, StreamableFile } from '@nestjs/common';
import { Allow, Caller } from '../access/permission';
import { productsCsv, sitesCsv } from '../../core/capacity';
import { PageQueryDto } from '../../platform/database/paging';
import { CheckedBody, CheckedQuery, Id } from '../../platform/http/request-parts';
import { NewStudyDto } from './operator.dto';
import { StudiesService } from './studies.service';

@Controller('studies')
export class StudiesController {
  constructor(private readonly studies: StudiesService) {}

  @Post()
  @HttpCode(HttpStatus.ACCEPTED)
  @Allow('operator')
  create(@Caller() caller: Party, @CheckedBody(NewStudyDto) body: NewStudyDto) {
    return this.studies.create(body, caller);
  }

  @Get()
  @Allow('operator')
  list(@CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.studies.list(query);
  }

  @Get(':id')
  @Allow('operator')
  get(@Id() id: string) {
    return this.studies.get(id);
  }

  @Post(':id/cancel')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  cancel(@Id() id: string) {
    return this.studies.cancel(id);
  }

  @Get(':id/diagram')
  @Allow('operator')
  diagram(@Id() id: string) {
    return this.studies.diagram(id);
  }

  @Get(':id/sites.csv')
  @Allow('operator')
  async sites(@Id() id: string) {
    return csvFile('sites.csv', sitesCsv(await this.studies.result(id)));
  }

  @Get(':id/products.csv')
  @Allow('operator')
  async products(@Id() id: string) {
    return csvFile('products.csv', productsCsv(await this.studies.result(id)));
  }
}

function csvFile(name: string, text: string): StreamableFile {
  return new StreamableFile(Buffer.from(text), {
    type: 'text/csv; charset=utf-8',
    disposition: `attachment; filename="${name}"`,
  });
}
