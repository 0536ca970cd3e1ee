import type { Party } from '@headroom/client-sdk';
import { Controller, Get, Param, Post, Res } from '@nestjs/common';
import type { Response } from 'express';
import { MEBIBYTE, type InputFile } from '../../core/files/input-file';
import { Id, NumberParam } from '../../platform/http/request-parts';
import { Allow, Caller, EVERY_ROLE } from '../access/permission';
import { Upload } from '../operator/uploads/upload';
import { PapersService } from './papers.service';

const MAX_DOCUMENT_BYTES = 20 * MEBIBYTE;

@Controller()
export class PapersController {
  constructor(private readonly papers: PapersService) {}

  @Post('documents')
  @Allow('operator')
  upload(@Upload(MAX_DOCUMENT_BYTES) file: InputFile, @Caller() operator: Party) {
    return this.papers.upload(file, operator);
  }

  /** Always a download of plain bytes, so that no uploaded page can run under this server's name. */
  @Get('auctions/:id/documents/:sha256')
  @Allow(...EVERY_ROLE)
  async document(@Id() id: string, @Param('sha256') sha256: string, @Res() response: Response) {
    const { name, content } = await this.papers.document(id, sha256);
    response.attachment(name).type('application/octet-stream').send(content);
  }

  @Get('auctions/:id/sheet')
  @Allow(...EVERY_ROLE)
  sheet(@Id() id: string) {
    return this.papers.sheet(id);
  }

  @Get('auctions/:id/study')
  @Allow('operator', 'auditor')
  study(@Id() id: string) {
    return this.papers.study(id);
  }

  @Get('auctions/:id/letters/:bidder')
  @Allow(...EVERY_ROLE)
  letter(@Id() id: string, @NumberParam('bidder') bidder: number, @Caller() reader: Party) {
    return this.papers.letter(id, bidder, reader);
  }
}
