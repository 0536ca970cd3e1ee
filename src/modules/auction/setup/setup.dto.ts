import { IsBoolean } from 'class-validator';
import { Checked, IsText, MayBeLeftOut } from '../../../platform/http/field-rules';
import { MAX_NAME_LENGTH } from '../../../core/common/limits';

export class RehearsalDto {
  @MayBeLeftOut()
  @IsText(MAX_NAME_LENGTH)
  name?: string;

  @MayBeLeftOut()
  @Checked((seats) =>
    Array.isArray(seats) && seats.every((seat) => Number.isInteger(seat) && seat >= 1)
      ? null
      : 'must be a list of bidder numbers',
  )
  botSeats?: number[];

  @MayBeLeftOut()
  @IsBoolean()
  runsByItself?: boolean;
}

export class ArchiveDto {
  @IsBoolean()
  isArchived!: boolean;
}
