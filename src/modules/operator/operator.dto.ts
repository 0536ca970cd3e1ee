import type { FilingChange, ListKind, Valuation } from '@headroom/client-sdk';
import { Transform } from 'class-transformer';
import { Allow, IsBoolean, IsIn, IsNumber, IsOptional, IsString, MaxLength } from 'class-validator';
import { IsText, IsUuid, MayBeLeftOut } from '../../platform/http/field-rules';
import { MAX_NAME_LENGTH, MAX_PRODUCTS } from '../../core/common/limits';
import { IsQueryNumber, PageQueryDto } from '../../platform/database/paging';

const VALUATION_CLASSES: Valuation['class'][] = ['additive', 'unit', 'k-demand', 'symmetric'];
const LIST_KINDS: ListKind[] = ['contingencies', 'monitor'];

export class FiledQueryDto extends PageQueryDto {
  @Transform(({ value }: { value: unknown }) =>
    value === 'true' || value === 'false' ? value === 'true' : value,
  )
  @IsBoolean()
  archived: boolean = false;
}

export class JobQueryDto extends FiledQueryDto {
  @MayBeLeftOut()
  @IsUuid()
  networkId?: string;
}

export class FilingDto implements FilingChange {
  @IsOptional()
  @IsText(MAX_NAME_LENGTH)
  name?: string | null;

  @MayBeLeftOut()
  @IsBoolean()
  isArchived?: boolean;
}

export class GridQueryDto {
  @MayBeLeftOut()
  @IsUuid()
  gridId?: string;
}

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

export class NewListQueryDto {
  @IsUuid()
  networkId!: string;

  @MayBeLeftOut()
  @IsIn(LIST_KINDS)
  kind?: ListKind;
}

export class ListInspectionDto {
  @IsUuid()
  networkId!: string;

  /** It is checked as in a study's spec. */
  @Allow()
  ratings?: unknown;
}

export class NewStudyDto {
  @MayBeLeftOut()
  @IsText(MAX_NAME_LENGTH)
  name?: string;

  @MayBeLeftOut()
  @IsUuid()
  networkId?: string;

  @MayBeLeftOut()
  @IsUuid()
  profileId?: string;

  @MayBeLeftOut()
  @IsUuid()
  contingencyListId?: string;

  @MayBeLeftOut()
  @IsUuid()
  monitorListId?: string;

  /** `parseStudySpec` or `parseMapSpec` checks it, as for the commands. */
  @Allow()
  spec: unknown;
}

export class NewMapDto extends NewStudyDto {
  @MayBeLeftOut()
  @IsUuid()
  baseStudyId?: string;

  @MayBeLeftOut()
  @IsNumber({}, { message: 'maxMw must be a number' })
  maxMw?: number;
}
