import type { Party } from '@headroom/client-sdk';
import { Controller, Get, Post } from '@nestjs/common';
import { Allow, Caller, EVERY_ROLE } from '../../access/permission';
import { PageQueryDto } from '../../../platform/database/paging';
import { CheckedBody, CheckedQuery, Id, JsonBody } from '../../../platform/http/request-parts';
import { Snapshots } from '../snapshots';
import { RehearsalDto } from './setup.dto';
import { SetupService } from './setup.service';

@Controller('auctions')
export class SetupController {
  constructor(
    private readonly setup: SetupService,
    private readonly snapshots: Snapshots,
  ) {}

  @Post()
  @Allow('operator')
  async create(@Caller() caller: Party, @JsonBody() body: unknown) {
    const { id, warnings } = await this.setup.create(caller, body);
    return { ...(await this.snapshots.for(caller, id)), ...(warnings.length > 0 && { warnings }) };
  }

  @Get()
  @Allow('operator')
  list(@CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.setup.list(query);
  }

  @Get(':id')
  @Allow(...EVERY_ROLE)
  snapshot(@Caller() caller: Party, @Id() id: string) {
    return this.snapshots.for(caller, id);
  }

  @Post(':id/rehearsals')
  @Allow('operator')
  async rehearse(
    @Caller() caller: Party,
    @Id() id: string,
    @CheckedBody(RehearsalDto) body: RehearsalDto,
  ) {
    const { auctionId, invitations } = await this.setup.rehearse(caller, id, body);
    return { auction: await this.snapshots.for(caller, auctionId), invitations };
  }
}
