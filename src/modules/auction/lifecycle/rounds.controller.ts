import type { Party } from '@headroom/client-sdk';
import { Controller, HttpCode, Post } from '@nestjs/common';
import { Allow, Caller } from '../../access/permission';
import { CheckedBody, Id, JsonBody, NumberParam } from '../../../platform/http/request-parts';
import { CloseDto, ExtendDto, ReasonDto, ScheduleDto } from './controls.dto';
import { ControlsService } from './controls.service';

@Controller('auctions/:id/rounds/:n')
export class RoundsController {
  constructor(private readonly controls: ControlsService) {}

  @Post('open')
  @HttpCode(200)
  @Allow('operator')
  open(
    @Caller() caller: Party,
    @Id() id: string,
    @NumberParam('n') round: number,
    @CheckedBody(ReasonDto) body: ReasonDto,
  ) {
    return this.controls.run(caller, id, { type: 'open-round', round }, body);
  }

  @Post('close')
  @HttpCode(200)
  @Allow('operator')
  close(
    @Caller() caller: Party,
    @Id() id: string,
    @NumberParam('n') round: number,
    @CheckedBody(CloseDto) body: CloseDto,
  ) {
    return this.controls.close(caller, id, round, body);
  }

  @Post('schedule')
  @HttpCode(200)
  @Allow('operator')
  schedule(
    @Caller() caller: Party,
    @Id() id: string,
    @NumberParam('n') round: number,
    @CheckedBody(ScheduleDto) body: ScheduleDto,
  ) {
    const { opensAt } = body;
    return this.controls.run(caller, id, { type: 'schedule-round', round, opensAt }, body);
  }

  @Post('extend')
  @HttpCode(200)
  @Allow('operator')
  extend(
    @Caller() caller: Party,
    @Id() id: string,
    @NumberParam('n') round: number,
    @CheckedBody(ExtendDto) body: ExtendDto,
  ) {
    return this.controls.run(
      caller,
      id,
      { type: 'extend-round', round, seconds: body.seconds },
      body,
    );
  }

  @Post('bidders/:bidder/submissions')
  @HttpCode(200)
  @Allow('operator')
  submitFor(
    @Caller() caller: Party,
    @Id() id: string,
    @NumberParam('n') round: number,
    @NumberParam('bidder') bidder: number,
    @JsonBody() body: unknown,
  ) {
    return this.controls.submitFor(caller, id, round, bidder, body);
  }
}
