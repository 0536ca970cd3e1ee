import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, HttpStatus, Post, Put } from '@nestjs/common';
import type { InputFile } from '../../../core/files/input-file';
import { Id, JsonBody } from '../../../platform/http/request-parts';
import { Allow, Caller } from '../../access/permission';
import { MAX_BIDDER_FILE_BYTES, ReadingThreads } from '../../operator/threads/reading-threads';
import { Upload } from '../../operator/uploads/upload';
import { ProjectsService } from './projects.service';

@Controller('auctions/:id')
export class ProjectsController {
  constructor(
    private readonly projects: ProjectsService,
    private readonly threads: ReadingThreads,
  ) {}

  @Get('envelope')
  @Allow('operator', 'auditor')
  async envelope(@Id() id: string) {
    return (await this.projects.auction(id)).book.envelope;
  }

  @Put('projects')
  @Allow('bidder')
  async declare(@Id() id: string, @Caller() caller: Party, @JsonBody() body: unknown) {
    return { projects: await this.projects.declare(id, caller, body) };
  }

  @Post('projects/table')
  @HttpCode(HttpStatus.OK)
  @Allow('bidder')
  async readTable(
    @Id() id: string,
    @Caller() caller: Party,
    @Upload(MAX_BIDDER_FILE_BYTES) file: InputFile,
  ) {
    const { offers } = (await this.projects.auction(id)).book.envelope;
    return this.threads.readTableFor(caller, 'readProjects', [file, offers]);
  }

  @Post('projects/bids-table')
  @HttpCode(HttpStatus.OK)
  @Allow('bidder')
  async readBids(
    @Id() id: string,
    @Caller() caller: Party,
    @Upload(MAX_BIDDER_FILE_BYTES) file: InputFile,
  ) {
    const { projects } = (await this.projects.auction(id)).book;
    const own = projects.filter(({ bidder }) => bidder === caller.number);
    return this.threads.readTableFor(caller, 'readProjectBids', [file, own]);
  }

  @Get('amounts-to-win')
  @Allow('bidder')
  amountsToWin(@Id() id: string, @Caller() caller: Party) {
    return this.projects.amountsToWin(id, caller.number!);
  }
}
