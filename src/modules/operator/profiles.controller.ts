import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, HttpStatus, Post } from '@nestjs/common';
import { MAX_PROFILE_BYTES, type InputFile } from '../../core/files/input-file';
import { PageQueryDto } from '../../platform/database/paging';
import { CheckedBody, CheckedQuery, Id } from '../../platform/http/request-parts';
import { Allow, Caller } from '../access/permission';
import { ProfileInspectionDto } from './operator.dto';
import { ProfilesService } from './profiles.service';
import { StoredFiles } from './uploads/stored-files';
import { Upload } from './uploads/upload';

@Controller('profiles')
export class ProfilesController {
  constructor(
    private readonly profiles: ProfilesService,
    private readonly files: StoredFiles,
  ) {}

  @Post()
  @Allow('operator')
  addProfile(@Caller() caller: Party, @Upload(MAX_PROFILE_BYTES) file: InputFile) {
    return this.profiles.add(file, caller);
  }

  @Get()
  @Allow('operator')
  listProfiles(@CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.files.list('profile', query);
  }

  @Post(':id/inspect')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  inspectProfile(@Id() id: string, @CheckedBody(ProfileInspectionDto) body: ProfileInspectionDto) {
    return this.profiles.inspect(id, body);
  }
}
