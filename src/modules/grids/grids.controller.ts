import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, Patch, Post } from '@nestjs/common';
import { PageQueryDto } from '../../platform/database/paging';
import { CheckedBody, CheckedQuery, Id } from '../../platform/http/request-parts';
import { NameDto } from '../access/access.dto';
import { Allow, Caller } from '../access/permission';
import { download } from '../operator/download';
import { AwardsService } from './awards.service';
import {
  AwardChangeDto,
  AwardQueryDto,
  GridNetworkDto,
  InServiceDto,
  NewAwardsDto,
} from './grids.dto';
import { GridsService } from './grids.service';

@Controller()
export class GridsController {
  constructor(
    private readonly grids: GridsService,
    private readonly awards: AwardsService,
  ) {}

  @Post('grids')
  @Allow('operator')
  create(@Caller() caller: Party, @CheckedBody(NameDto) body: NameDto) {
    return this.grids.create(caller, body.name);
  }

  @Get('grids')
  @Allow('operator')
  list(@CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.grids.list(query);
  }

  @Get('grids/:id')
  @Allow('operator')
  get(@Id() id: string) {
    return this.grids.get(id);
  }

  @Patch('grids/:id')
  @Allow('operator')
  rename(@Id() id: string, @CheckedBody(NameDto) body: NameDto) {
    return this.grids.rename(id, body.name);
  }

  @Post('grids/:id/networks')
  @HttpCode(200)
  @Allow('operator')
  addNetwork(
    @Caller() caller: Party,
    @Id() id: string,
    @CheckedBody(GridNetworkDto) body: GridNetworkDto,
  ) {
    return this.grids.addNetwork(caller, id, body.networkId.toLowerCase());
  }

  @Get('grids/:id/awards')
  @Allow('operator')
  listAwards(@Id() id: string, @CheckedQuery(AwardQueryDto) query: AwardQueryDto) {
    return this.awards.list(id, query);
  }

  @Get('grids/:id/awards.csv')
  @Allow('operator')
  async awardsCsv(@Id() id: string) {
    return download('awards.csv', await this.awards.csv(id));
  }

  @Post('grids/:id/awards')
  @Allow('operator')
  async enterAwards(
    @Caller() caller: Party,
    @Id() id: string,
    @CheckedBody(NewAwardsDto) body: NewAwardsDto,
  ) {
    return { awards: await this.awards.enter(caller, id, body) };
  }

  @Get('studies/:id/freshness')
  @Allow('operator')
  freshness(@Id() id: string) {
    return this.grids.freshness(id);
  }

  @Post('awards/:id/confirm')
  @HttpCode(200)
  @Allow('operator')
  confirm(
    @Caller() caller: Party,
    @Id() id: string,
    @CheckedBody(AwardChangeDto) { reason }: AwardChangeDto,
  ) {
    return this.awards.change(caller, id, { status: 'confirmed', reason });
  }

  @Post('awards/:id/in-service')
  @HttpCode(200)
  @Allow('operator')
  putInService(
    @Caller() caller: Party,
    @Id() id: string,
    @CheckedBody(InServiceDto) { from, reason }: InServiceDto,
  ) {
    return this.awards.change(caller, id, { status: 'in-service', inServiceFrom: from, reason });
  }

  @Post('awards/:id/lapse')
  @HttpCode(200)
  @Allow('operator')
  lapse(
    @Caller() caller: Party,
    @Id() id: string,
    @CheckedBody(AwardChangeDto) { reason }: AwardChangeDto,
  ) {
    return this.awards.change(caller, id, { status: 'lapsed', reason });
  }
}
