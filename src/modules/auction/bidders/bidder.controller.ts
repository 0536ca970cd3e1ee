import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, Post, Put } from '@nestjs/common';
import { IsBoolean } from 'class-validator';
import { Allow, Caller } from '../../access/permission';
import { CheckedBody, Id, JsonBody, NumberParam } from '../../../platform/http/request-parts';
import { Snapshots } from '../snapshots';
import { BidderService } from './bidder.service';

class ProxyDto {
  @IsBoolean()
  isOn!: boolean;
}

@Controller('auctions/:id')
export class BidderController {
  constructor(
    private readonly bidders: BidderService,
    private readonly snapshots: Snapshots,
  ) {}

  @Put('valuation')
  @Allow('bidder')
  lodgeValuation(@Id() id: string, @Caller() caller: Party, @JsonBody() body: unknown) {
    return this.bidders.lodgeValuation(id, caller, body);
  }

  @Get('valuation')
  @Allow('bidder')
  valuation(@Id() id: string, @Caller() caller: Party) {
    return this.bidders.valuation(id, caller);
  }

  @Put('proxy')
  @Allow('bidder')
  async setProxy(@Id() id: string, @Caller() caller: Party, @CheckedBody(ProxyDto) body: ProxyDto) {
    await this.bidders.setProxy(id, caller, body.isOn);
    return (await this.snapshots.for(caller, id)).me;
  }

  @Post('rounds/:n/check')
  @HttpCode(200)
  @Allow('bidder')
  check(
    @Id() id: string,
    @NumberParam('n') round: number,
    @Caller() caller: Party,
    @JsonBody() body: unknown,
  ) {
    return this.bidders.check(id, round, caller.number!, body);
  }
}
