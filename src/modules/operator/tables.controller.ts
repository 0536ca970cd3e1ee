import type { Party } from '@headroom/client-sdk';
import { Controller, HttpCode, HttpStatus, Post } from '@nestjs/common';
import { Allow, Caller } from '../access/permission';
import { KeyedQueue } from '../../platform/scheduling/keyed-queue';
import { MAX_FILE_BYTES, MEBIBYTE, type InputFile } from '../../core/files/input-file';
import { CheckedQuery } from '../../platform/http/request-parts';
import { ValuationQueryDto } from './operator.dto';
import { ReadingThreads } from './threads/reading-threads';
import type { Tasks } from './threads/tasks';
import { Upload } from './uploads/upload';

const MAX_BIDDER_FILE_BYTES = 2 * MEBIBYTE;

/** Turns spreadsheets into the JSON that other routes take. Nothing is stored. */
@Controller('tables')
export class TablesController {
  private readonly filesByParty = new KeyedQueue();

  constructor(private readonly threads: ReadingThreads) {}

  @Post('requests')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  async requests(@Caller() caller: Party, @Upload(MAX_FILE_BYTES) file: InputFile) {
    return { requests: await this.read(caller, 'readRequests', [file]) };
  }

  @Post('withdrawal-limits')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  async withdrawalLimits(@Caller() caller: Party, @Upload(MAX_FILE_BYTES) file: InputFile) {
    return { withdrawalLimits: await this.read(caller, 'readWithdrawalLimits', [file]) };
  }

  @Post('bidders')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  async bidders(@Caller() caller: Party, @Upload(MAX_FILE_BYTES) file: InputFile) {
    return { bidders: await this.read(caller, 'readBidders', [file]) };
  }

  @Post('valuation')
  @HttpCode(HttpStatus.OK)
  @Allow('operator', 'bidder')
  valuation(
    @Caller() caller: Party,
    @CheckedQuery(ValuationQueryDto) query: ValuationQueryDto,
    @Upload(MAX_BIDDER_FILE_BYTES) file: InputFile,
  ) {
    return this.read(caller, 'readValuation', [file, query]);
  }

  @Post('bids')
  @HttpCode(HttpStatus.OK)
  @Allow('operator', 'bidder')
  bids(@Caller() caller: Party, @Upload(MAX_BIDDER_FILE_BYTES) file: InputFile) {
    return this.read(caller, 'readBids', [file]);
  }

  /** One file at a time for each party, so that no bidder can take every thread. */
  private read<Name extends keyof Tasks>(caller: Party, name: Name, args: Parameters<Tasks[Name]>) {
    return this.filesByParty.run(caller.id, () => this.threads.tables.run(name, args));
  }
}
