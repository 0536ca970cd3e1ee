import { Checked, IsText, MayBeLeftOut } from '../../platform/http/field-rules';
import { MAX_NAME_LENGTH } from '../../core/common/limits';

export class NameDto {
  @IsText(MAX_NAME_LENGTH)
  name!: string;
}

export class LinkDto {
  @IsText(MAX_NAME_LENGTH)
  label!: string;
}

export class ClaimDto {
  @MayBeLeftOut()
  @Checked((token) =>
    typeof token === 'string' && /^[!-~]{32,200}$/.test(token)
      ? null
      : 'must be 32 to 200 random letters, digits or ASCII signs',
  )
  token?: string;
}
