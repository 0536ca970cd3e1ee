import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { NameDto } from '../../access/access.dto';
import { Allow, Caller } from '../../access/permission';
import { PageQueryDto } from '../../database/paging';
import { CheckedBody, CheckedQuery, Id, JsonBody } from '../../server/request-parts';
import { ReasonDto } from '../lifecycle/controls.dto';
import { PartiesService } from './parties.service';

@Controller()
export class PartiesController {
  constructor(private readonly parties: PartiesService) {}

  @Post('auctions/:id/bidders')
  @Allow('operator')
  addBidder(@Caller() caller: Party, @Id() id: string, @JsonBody() body: unknown) {
    return this.parties.addBidder(caller, id, body);
  }

  @Post('auctions/:id/auditors')
  @Allow('operator')
  addAuditor(@Caller() caller: Party, @Id() id: string, @CheckedBody(NameDto) body: NameDto) {
    return this.parties.addAuditor(caller, id, body.name);
  }

  @Get('auctions/:id/parties')
  @Allow('operator')
  list(@Id() id: string, @CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.parties.list(id, query);
  }

  @Post('parties/:id/revoke')
  @HttpCode(200)
  @Allow('operator')
  revoke(@Caller() caller: Party, @Id() id: string, @CheckedBody(ReasonDto) body: ReasonDto) {
    return this.parties.revoke(caller, id, body);
  }

  @Post('parties/:id/reissue')
  @HttpCode(200)
  @Allow('operator')
  reissue(@Caller() caller: Party, @Id() id: string, @CheckedBody(ReasonDto) body: ReasonDto) {
    return this.parties.reissue(caller, id, body);
  }
}
