import { IsText } from '../common/field-rules';
import { MAX_NAME_LENGTH } from '../common/limits';

export class NameDto {
  @IsText(MAX_NAME_LENGTH)
  name!: string;
}
