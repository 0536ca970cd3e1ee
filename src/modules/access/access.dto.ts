import { IsText } from '../../platform/http/field-rules';
import { MAX_NAME_LENGTH } from '../../core/common/limits';

export class NameDto {
  @IsText(MAX_NAME_LENGTH)
  name!: string;
}
