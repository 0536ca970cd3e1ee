import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { NameDto } from '../../access/access.dto';
import { Allow, Caller, EVERY_ROLE } from '../../access/permission';
import { PageQueryDto } from '../../../platform/database/paging';
import {
  CheckedBody,
  CheckedQuery,
  Id,
  JsonBody,
  NumberParam,
} from '../../../platform/http/request-parts';
import { ReasonDto } from '../lifecycle/controls.dto';
import { Snapshots } from '../snapshots';
import { PartiesService } from './parties.service';

@Controller()
export class PartiesController {
  constructor(
    private readonly parties: PartiesService,
    private readonly snapshots: Snapshots,
  ) {}

  @Post('auctions/:id/bidders')
  @Allow('operator')
  addBidder(@Caller() caller: Party, @Id() id: string, @JsonBody() body: unknown) {
    return this.parties.addBidder(caller, id, body);
  }

  @Post('auctions/:id/bidders/:bidder/remove')
  @HttpCode(200)
  @Allow('operator')
  async removeBidder(
    @Caller() caller: Party,
    @Id() id: string,
    @NumberParam('bidder') bidder: number,
    @CheckedBody(ReasonDto) body: ReasonDto,
  ) {
    await this.parties.removeBidder(caller, id, bidder, body);
    return this.snapshots.for(caller, id);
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

  @Get('auctions/:id/claims')
  @Allow(...EVERY_ROLE)
  claims(@Caller() caller: Party, @Id() id: string) {
    return this.parties.claims(id, caller);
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
