import type { Reasoned } from '@headroom/client-sdk';
import { IsBoolean, isISO8601 } from 'class-validator';
import { Checked, IsText, IsWholeNumber, MayBeLeftOut } from '../../../platform/http/field-rules';
import { MAX_ROUND_SECONDS, MAX_TEXT_LENGTH } from '../../../core/common/limits';

const TIME_WITH_ZONE = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;

export class ReasonDto implements Reasoned {
  @MayBeLeftOut()
  @IsText(MAX_TEXT_LENGTH)
  reason?: string;
}

export class RequiredReasonDto {
  @IsText(MAX_TEXT_LENGTH)
  reason!: string;
}

export class CloseDto extends ReasonDto {
  @MayBeLeftOut()
  @IsBoolean()
  force?: boolean;
}

export class ScheduleDto extends ReasonDto {
  /** Without a zone, a time would be read in the server's. */
  @Checked((time) =>
    time === null ||
    (typeof time === 'string' && TIME_WITH_ZONE.test(time) && isISO8601(time, { strict: true }))
      ? null
      : 'must be a time with its zone, such as "2030-01-31T09:00:00Z", or null',
  )
  opensAt!: string | null;
}

export class ExtendDto extends ReasonDto {
  @IsWholeNumber(1, MAX_ROUND_SECONDS)
  seconds!: number;
}

export class AnnouncementDto {
  @IsText(MAX_TEXT_LENGTH)
  text!: string;
}
