import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, Patch, Post } from '@nestjs/common';
import { Allow, Caller, EVERY_ROLE } from '../../access/permission';
import { FiledQueryDto } from '../../operator/operator.dto';
import { CheckedBody, CheckedQuery, Id, JsonBody } from '../../../platform/http/request-parts';
import { Snapshots } from '../snapshots';
import { AuctionListService } from './auction-list.service';
import { ArchiveDto, RehearsalDto } from './setup.dto';
import { SetupService } from './setup.service';

@Controller('auctions')
export class SetupController {
  constructor(
    private readonly setup: SetupService,
    private readonly auctions: AuctionListService,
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
  list(@CheckedQuery(FiledQueryDto) query: FiledQueryDto) {
    return this.auctions.list(query);
  }

  @Get(':id')
  @Allow(...EVERY_ROLE)
  snapshot(@Caller() caller: Party, @Id() id: string) {
    return this.snapshots.for(caller, id);
  }

  @Patch(':id')
  @Allow('operator')
  update(@Id() id: string, @CheckedBody(ArchiveDto) body: ArchiveDto) {
    return this.auctions.setArchived(id, body.isArchived);
  }

  @Post(':id/corrections')
  @HttpCode(200)
  @Allow('operator')
  async correct(@Caller() caller: Party, @Id() id: string, @JsonBody() body: unknown) {
    await this.setup.correct(caller, id, body);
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
