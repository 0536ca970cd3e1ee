import { Controller, Get } from '@nestjs/common';
import { Public } from '../access/permission';
import { Refusal } from '../../core/common/refusal';
import { Signals } from '../../platform/database/signals';

@Controller('health')
export class HealthController {
  constructor(private readonly signals: Signals) {}

  @Get('live')
  @Public()
  live(): { status: 'live' } {
    return { status: 'live' };
  }

  /** Answered from the standing connection's heartbeat, so asking costs the database nothing. */
  @Get('ready')
  @Public()
  ready(): { status: 'ready' } {
    if (this.signals.isPresent) return { status: 'ready' };
    const trouble = this.signals.commits.isFailing ? 'is not committing' : 'is away';
    throw new Refusal('unavailable', `The database ${trouble}`);
  }
}
