import type { Valuation } from '@headroom/client-sdk';
import { Allow, IsIn, IsString, MaxLength } from 'class-validator';
import { IsUuid, MayBeLeftOut } from '../../platform/http/field-rules';
import { MAX_NAME_LENGTH, MAX_PRODUCTS } from '../../core/common/limits';
import { IsQueryNumber, PageQueryDto } from '../../platform/database/paging';

const VALUATION_CLASSES: Valuation['class'][] = ['additive', 'unit', 'k-demand', 'symmetric'];

export class BusQueryDto extends PageQueryDto {
  @MaxLength(MAX_NAME_LENGTH)
  @IsString()
  search: string = '';
}

export class ValuationQueryDto {
  @MayBeLeftOut()
  @IsIn(VALUATION_CLASSES)
  class?: Valuation['class'];

  @IsQueryNumber(1, MAX_PRODUCTS)
  k?: number;
}

export class ProfileInspectionDto {
  @MayBeLeftOut()
  @IsUuid()
  networkId?: string;

  /** `parseProfileSettings` checks these two, as it does in a study's spec. */
  @Allow()
  profileColumns?: unknown;

  @Allow()
  profileScale?: unknown;
}

export class NewStudyDto {
  @IsUuid()
  networkId!: string;

  @MayBeLeftOut()
  @IsUuid()
  profileId?: string;

  /** `parseStudySpec` checks it, as it does for `headroom study`. */
  @Allow()
  spec: unknown;
}
