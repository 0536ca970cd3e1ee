import type { Party } from '@headroom/client-sdk';
import { Controller, Delete, Get, HttpCode, HttpStatus, Patch, Post } from '@nestjs/common';
import { Allow, Caller } from '../access/permission';
import { planCsv, productsCsv, sitesCsv } from '../../core/capacity';
import { CheckedBody, CheckedQuery, Id } from '../../platform/http/request-parts';
import { download } from './download';
import { FilingDto, JobQueryDto, NewStudyDto } from './operator.dto';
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
  list(@CheckedQuery(JobQueryDto) query: JobQueryDto) {
    return this.studies.list(query);
  }

  @Get(':id')
  @Allow('operator')
  get(@Id() id: string) {
    return this.studies.get(id);
  }

  @Patch(':id')
  @Allow('operator')
  update(@Id() id: string, @CheckedBody(FilingDto) body: FilingDto) {
    return this.studies.update(id, body);
  }

  @Delete(':id')
  @Allow('operator')
  delete(@Id() id: string) {
    return this.studies.delete(id);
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

  @Get(':id/envelope')
  @Allow('operator')
  envelope(@Id() id: string) {
    return this.studies.envelope(id);
  }

  @Get(':id/sites.csv')
  @Allow('operator')
  async sites(@Id() id: string) {
    return download('sites.csv', sitesCsv(await this.studies.result(id)));
  }

  @Get(':id/plan.csv')
  @Allow('operator')
  async plan(@Id() id: string) {
    return download('plan.csv', planCsv(await this.studies.result(id)));
  }

  @Get(':id/products.csv')
  @Allow('operator')
  async products(@Id() id: string) {
    return download('products.csv', productsCsv(await this.studies.result(id)));
  }
}
