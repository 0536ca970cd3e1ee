import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { Allow, Caller } from '../../access/permission';
import { CheckedBody, Id, JsonBody } from '../../../platform/http/request-parts';
import { AnnouncementDto, ReasonDto, RequiredReasonDto } from './controls.dto';
import { ControlsService } from './controls.service';

@Controller('auctions/:id')
export class ControlsController {
  constructor(private readonly controls: ControlsService) {}

  @Get('turned-away')
  @Allow('operator')
  turnedAway(@Id() id: string) {
    return this.controls.turnedAway(id);
  }

  @Post('pause')
  @HttpCode(200)
  @Allow('operator')
  pause(@Caller() caller: Party, @Id() id: string, @CheckedBody(ReasonDto) body: ReasonDto) {
    return this.controls.run(caller, id, { type: 'pause' }, body);
  }

  @Post('resume')
  @HttpCode(200)
  @Allow('operator')
  resume(@Caller() caller: Party, @Id() id: string, @CheckedBody(ReasonDto) body: ReasonDto) {
    return this.controls.run(caller, id, { type: 'resume' }, body);
  }

  @Post('cancel')
  @HttpCode(200)
  @Allow('operator')
  cancel(
    @Caller() caller: Party,
    @Id() id: string,
    @CheckedBody(RequiredReasonDto) body: RequiredReasonDto,
  ) {
    return this.controls.cancel(caller, id, body);
  }

  @Post('rule-changes')
  @HttpCode(200)
  @Allow('operator')
  changeRules(@Caller() caller: Party, @Id() id: string, @JsonBody() body: unknown) {
    return this.controls.changeRules(caller, id, body);
  }

  @Post('announcements')
  @HttpCode(200)
  @Allow('operator')
  announce(
    @Caller() caller: Party,
    @Id() id: string,
    @CheckedBody(AnnouncementDto) body: AnnouncementDto,
  ) {
    return this.controls.run(caller, id, { type: 'announce', text: body.text });
  }
}
