import type { Party } from '@headroom/client-sdk';
import { Controller, Delete, Get, HttpCode, HttpStatus, Patch, Post } from '@nestjs/common';
import { Allow, Caller } from '../access/permission';
import { mapCsv } from '../../core/capacity';
import { CheckedBody, CheckedQuery, Id } from '../../platform/http/request-parts';
import { download } from './download';
import { FilingDto, JobQueryDto, NewMapDto } from './operator.dto';
import { MapsService } from './maps.service';

@Controller('maps')
export class MapsController {
  constructor(private readonly maps: MapsService) {}

  @Post()
  @HttpCode(HttpStatus.ACCEPTED)
  @Allow('operator')
  create(@Caller() caller: Party, @CheckedBody(NewMapDto) body: NewMapDto) {
    return this.maps.create(body, caller);
  }

  @Get()
  @Allow('operator')
  list(@CheckedQuery(JobQueryDto) query: JobQueryDto) {
    return this.maps.list(query);
  }

  @Get(':id')
  @Allow('operator')
  get(@Id() id: string) {
    return this.maps.get(id);
  }

  @Patch(':id')
  @Allow('operator')
  update(@Id() id: string, @CheckedBody(FilingDto) body: FilingDto) {
    return this.maps.update(id, body);
  }

  @Delete(':id')
  @Allow('operator')
  delete(@Id() id: string) {
    return this.maps.delete(id);
  }

  @Post(':id/cancel')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  cancel(@Id() id: string) {
    return this.maps.cancel(id);
  }

  @Get(':id/diagram')
  @Allow('operator')
  diagram(@Id() id: string) {
    return this.maps.diagram(id);
  }

  @Get(':id/buses.csv')
  @Allow('operator')
  async buses(@Id() id: string) {
    return download('buses.csv', mapCsv(await this.maps.result(id)));
  }

  @Get(':id/picture.svg')
  @Allow('operator')
  async picture(@Id() id: string) {
    return download('picture.svg', await this.maps.picture(id), 'image/svg+xml');
  }
}
