import type { Party } from '@headroom/client-sdk';
import { Controller, Get, Post } from '@nestjs/common';
import { PageQueryDto } from '../../platform/database/paging';
import { CheckedBody, CheckedQuery } from '../../platform/http/request-parts';
import { NameDto } from './access.dto';
import { AccessService } from './access.service';
import { Allow, Caller, EVERY_ROLE } from './permission';

@Controller()
export class AccessController {
  constructor(private readonly access: AccessService) {}

  @Get('me')
  @Allow(...EVERY_ROLE)
  me(@Caller() caller: Party) {
    return caller;
  }

  @Post('operators')
  @Allow('operator')
  addOperator(@Caller() caller: Party, @CheckedBody(NameDto) body: NameDto) {
    return this.access.addOperator(body.name, caller.name);
  }

  @Get('operators')
  @Allow('operator')
  listOperators(@CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.access.list(null, query);
  }
}
