import type { HistoryQuery } from '@headroom/client-sdk';
import { IsIn } from 'class-validator';
import { Checked, MayBeLeftOut } from '../../../platform/http/field-rules';
import { IsQueryNumber, PageQueryDto, wholeNumberIn } from '../../../platform/database/paging';
import { ACT_TYPES, type ActType } from './act-summary';

const MAX_PRICE_PATHS = 50;

export class RoundQueryDto {
  @IsQueryNumber()
  round?: number;
}

export class CsvQueryDto extends RoundQueryDto {
  @IsQueryNumber()
  bidder?: number;

  @IsQueryNumber()
  product?: number;
}

export class RefusalQueryDto extends PageQueryDto {
  /** Round 0 is the time before the first. */
  @IsQueryNumber(0)
  round?: number;

  @IsQueryNumber()
  bidder?: number;
}

export class HistoryQueryDto extends RefusalQueryDto implements HistoryQuery {
  @IsQueryNumber()
  product?: number;
}

export class ActQueryDto extends PageQueryDto {
  @IsQueryNumber(0)
  round?: number;

  @MayBeLeftOut()
  @IsIn(ACT_TYPES)
  type?: ActType;
}

export class PriceQueryDto {
  @Checked((value) => {
    const parts = typeof value === 'string' ? value.split(',') : [''];
    const isList = parts.length <= MAX_PRICE_PATHS && parts.every((part) => wholeNumberIn(part));
    return isList ? null : `must list 1 to ${MAX_PRICE_PATHS} product numbers, as in 1,2,5`;
  })
  products!: string;
}
