import type { AwardStatus } from '@headroom/client-sdk';
import { Allow, IsIn } from 'class-validator';
import { isCalendarDate } from '../../core/common/calendar-date';
import { MAX_TEXT_LENGTH } from '../../core/common/limits';
import { PageQueryDto } from '../../platform/database/paging';
import { Checked, IsText, IsUuid, MayBeLeftOut } from '../../platform/http/field-rules';

/** In the order in which an award takes them. */
export const AWARD_STATUSES: AwardStatus[] = ['awarded', 'confirmed', 'in-service', 'lapsed'];

export class GridNetworkDto {
  @IsUuid()
  networkId!: string;
}

export class AwardQueryDto extends PageQueryDto {
  @MayBeLeftOut()
  @IsIn(AWARD_STATUSES)
  status?: AwardStatus;
}

export class AwardChangeDto {
  @IsText(MAX_TEXT_LENGTH)
  reason!: string;
}

export class InServiceDto extends AwardChangeDto {
  @Checked((day) => (isCalendarDate(day) ? null : 'must be a date, such as "2028-01-01"'))
  from!: string;
}

export class NewAwardsDto extends AwardChangeDto {
  /** `parseAwards` checks them. */
  @Allow()
  awards: unknown;
}
