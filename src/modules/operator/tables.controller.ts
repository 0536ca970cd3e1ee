import type { Party } from '@headroom/client-sdk';
import { Controller, HttpCode, HttpStatus, Post } from '@nestjs/common';
import { Allow, Caller } from '../access/permission';
import { MAX_FILE_BYTES, type InputFile } from '../../core/files/input-file';
import { CheckedQuery } from '../../platform/http/request-parts';
import { ValuationQueryDto } from './operator.dto';
import { MAX_BIDDER_FILE_BYTES, ReadingThreads } from './threads/reading-threads';
import { Upload } from './uploads/upload';

/** Turns users' files into the JSON that other routes take. Nothing is stored. */
@Controller('tables')
export class TablesController {
  constructor(private readonly threads: ReadingThreads) {}

  @Post('requests')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  async requests(@Caller() caller: Party, @Upload(MAX_FILE_BYTES) file: InputFile) {
    return { requests: await this.threads.readTableFor(caller, 'readRequests', [file]) };
  }

  @Post('withdrawal-limits')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  async withdrawalLimits(@Caller() caller: Party, @Upload(MAX_FILE_BYTES) file: InputFile) {
    return {
      withdrawalLimits: await this.threads.readTableFor(caller, 'readWithdrawalLimits', [file]),
    };
  }

  @Post('commitments')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  async commitments(@Caller() caller: Party, @Upload(MAX_FILE_BYTES) file: InputFile) {
    return { commitments: await this.threads.readTableFor(caller, 'readCommitments', [file]) };
  }

  @Post('awards')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  async awards(@Caller() caller: Party, @Upload(MAX_FILE_BYTES) file: InputFile) {
    return { awards: await this.threads.readTableFor(caller, 'readAwards', [file]) };
  }

  @Post('bidders')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  async bidders(@Caller() caller: Party, @Upload(MAX_FILE_BYTES) file: InputFile) {
    return { bidders: await this.threads.readTableFor(caller, 'readBidders', [file]) };
  }

  @Post('envelope')
  @HttpCode(HttpStatus.OK)
  @Allow('operator')
  envelope(@Caller() caller: Party, @Upload(MAX_FILE_BYTES) file: InputFile) {
    return this.threads.readTableFor(caller, 'readEnvelope', [file]);
  }

  @Post('valuation')
  @HttpCode(HttpStatus.OK)
  @Allow('operator', 'bidder')
  valuation(
    @Caller() caller: Party,
    @CheckedQuery(ValuationQueryDto) query: ValuationQueryDto,
    @Upload(MAX_BIDDER_FILE_BYTES) file: InputFile,
  ) {
    return this.threads.readTableFor(caller, 'readValuation', [file, query]);
  }

  @Post('bids')
  @HttpCode(HttpStatus.OK)
  @Allow('operator', 'bidder')
  bids(@Caller() caller: Party, @Upload(MAX_BIDDER_FILE_BYTES) file: InputFile) {
    return this.threads.readTableFor(caller, 'readBids', [file]);
  }
}
