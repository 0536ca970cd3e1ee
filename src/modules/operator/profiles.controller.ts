import type { Party } from '@headroom/client-sdk';
import { Controller, Delete, Get, HttpCode, HttpStatus, Patch, Post } from '@nestjs/common';
import { MAX_PROFILE_BYTES, type InputFile } from '../../core/files/input-file';
import { CheckedBody, CheckedQuery, Id } from '../../platform/http/request-parts';
import { Allow, Caller } from '../access/permission';
import { FiledQueryDto, FilingDto, ProfileInspectionDto } from './operator.dto';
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
  listProfiles(@CheckedQuery(FiledQueryDto) query: FiledQueryDto) {
    return this.files.list('profile', query);
  }

  @Get(':id')
  @Allow('operator')
  getProfile(@Id() id: string) {
    return this.files.describe('profile', id);
  }

  @Patch(':id')
  @Allow('operator')
  updateProfile(@Id() id: string, @CheckedBody(FilingDto) body: FilingDto) {
    return this.files.update('profile', id, body);
  }

  @Delete(':id')
  @Allow('operator')
  deleteProfile(@Id() id: string) {
    return this.files.delete('profile', id);
  }

  @Post(':id/inspect')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  inspectProfile(@Id() id: string, @CheckedBody(ProfileInspectionDto) body: ProfileInspectionDto) {
    return this.profiles.inspect(id, body);
  }
}
