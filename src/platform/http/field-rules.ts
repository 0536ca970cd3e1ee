import { ValidateBy, ValidateIf } from 'class-validator';
import { type FaultFinder, isUuid, textFault } from '../../core/common/field-faults';

export function Checked(findFault: FaultFinder): PropertyDecorator {
  return ValidateBy({
    name: 'checked',
    validator: {
      validate: (value) => findFault(value) === null,
      defaultMessage: (field) => `${field?.property} ${findFault(field?.value)}`,
    },
  });
}

/** Unlike `IsOptional`, this does not let null through. */
export function MayBeLeftOut(): PropertyDecorator {
  return ValidateIf((_, value) => value !== undefined);
}

export function IsWholeNumber(least: number, most: number): PropertyDecorator {
  return Checked((value) =>
    Number.isInteger(value) && Number(value) >= least && Number(value) <= most
      ? null
      : `must be a whole number from ${least} to ${most}`,
  );
}

export function IsText(maxLength: number): PropertyDecorator {
  return Checked((value) => textFault(value, maxLength));
}

export function IsUuid(): PropertyDecorator {
  return Checked((value) => (isUuid(value) ? null : 'must be a UUID'));
}
