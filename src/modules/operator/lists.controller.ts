import type { Party } from '@headroom/client-sdk';
import { Controller, Delete, Get, HttpCode, HttpStatus, Patch, Post } from '@nestjs/common';
import type { InputFile } from '../../core/files/input-file';
import { MAX_LIST_BYTES } from '../../core/grid/list-limits';
import { CheckedBody, CheckedQuery, Id } from '../../platform/http/request-parts';
import { Allow, Caller } from '../access/permission';
import { FiledQueryDto, FilingDto, ListInspectionDto, NewListQueryDto } from './operator.dto';
import { ListsService } from './lists.service';
import { StoredFiles } from './uploads/stored-files';
import { Upload } from './uploads/upload';

@Controller('lists')
export class ListsController {
  constructor(
    private readonly lists: ListsService,
    private readonly files: StoredFiles,
  ) {}

  @Post()
  @Allow('operator')
  addList(
    @Caller() caller: Party,
    @CheckedQuery(NewListQueryDto) query: NewListQueryDto,
    @Upload(MAX_LIST_BYTES) file: InputFile,
  ) {
    return this.lists.add(file, query, caller);
  }

  @Get()
  @Allow('operator')
  listLists(@CheckedQuery(FiledQueryDto) query: FiledQueryDto) {
    return this.files.list('list', query);
  }

  @Get(':id')
  @Allow('operator')
  getList(@Id() id: string) {
    return this.files.describe('list', id);
  }

  @Patch(':id')
  @Allow('operator')
  updateList(@Id() id: string, @CheckedBody(FilingDto) body: FilingDto) {
    return this.files.update('list', id, body);
  }

  @Delete(':id')
  @Allow('operator')
  deleteList(@Id() id: string) {
    return this.files.delete('list', id);
  }

  @Post(':id/inspect')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  inspectList(@Id() id: string, @CheckedBody(ListInspectionDto) body: ListInspectionDto) {
    return this.lists.inspect(id, body);
  }
}
