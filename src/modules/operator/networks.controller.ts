import type { Party } from '@headroom/client-sdk';
import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { Allow, Caller } from '../access/permission';
import { MAX_FILE_BYTES, type InputFile } from '../../core/files/input-file';
import { CheckedBody, CheckedQuery, Id } from '../../platform/http/request-parts';
import { NetworksService } from './networks.service';
import { BusQueryDto, FiledQueryDto, FilingDto, GridQueryDto } from './operator.dto';
import { StoredFiles } from './uploads/stored-files';
import { Upload } from './uploads/upload';

@Controller()
export class NetworksController {
  constructor(
    private readonly networks: NetworksService,
    private readonly files: StoredFiles,
  ) {}

  @Post('networks')
  @Allow('operator')
  addNetwork(
    @Caller() caller: Party,
    @CheckedQuery(GridQueryDto) query: GridQueryDto,
    @Upload(MAX_FILE_BYTES) file: InputFile,
  ) {
    return this.networks.addNetwork(file, caller, query.gridId);
  }

  @Get('networks')
  @Allow('operator')
  listNetworks(@CheckedQuery(FiledQueryDto) query: FiledQueryDto) {
    return this.files.list('network', query);
  }

  @Get('networks/:id')
  @Allow('operator')
  getNetwork(@Id() id: string) {
    return this.files.describe('network', id);
  }

  @Patch('networks/:id')
  @Allow('operator')
  updateNetwork(@Id() id: string, @CheckedBody(FilingDto) body: FilingDto) {
    return this.files.update('network', id, body);
  }

  @Delete('networks/:id')
  @Allow('operator')
  deleteNetwork(@Id() id: string) {
    return this.files.delete('network', id);
  }

  @Get('networks/:id/buses')
  @Allow('operator')
  searchBuses(@Id() id: string, @CheckedQuery(BusQueryDto) query: BusQueryDto) {
    return this.networks.searchBuses(id, query);
  }
}
