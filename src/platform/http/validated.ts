import 'reflect-metadata';
import { plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError } from 'class-validator';
import { jsonObject } from '../../core/common/json-shape';
import { invalid } from '../../core/common/refusal';

const MAX_FAULTS_SHOWN = 5;
const MAX_NESTING = 16;

/** Checks untrusted JSON against a class-validator class. Unknown fields are refused by name. */
export function validated<T extends object>(shape: new () => T, input: unknown, what: string): T {
  refuseHiddenFaults(jsonObject(input, what), what, 0);
  const instance = plainToInstance(shape, input);
  const errors = validateSync(instance, {
    whitelist: true,
    forbidNonWhitelisted: true,
    stopAtFirstError: true,
  });
  if (errors.length === 0) return instance;
  const faults = errors.flatMap((error) => describe(error, ''));
  const unshown = faults.length - MAX_FAULTS_SHOWN;
  const rest = unshown > 0 ? `; and ${unshown} more` : '';
  throw invalid(`${what}: ${faults.slice(0, MAX_FAULTS_SHOWN).join('; ')}${rest}`);
}

/** class-transformer recurses without a bound, and drops keys such as `constructor` unseen. */
function refuseHiddenFaults(value: unknown, what: string, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_NESTING) throw invalid(`${what} is nested more than ${MAX_NESTING} levels deep`);
  const isList = Array.isArray(value);
  for (const [key, child] of Object.entries(value)) {
    if (key in Object.prototype) throw invalid(`${what}: ${key} is not a known field`);
    // class-validator would look inside the inner list and pass it.
    if (isList && Array.isArray(child)) throw invalid(`${what}: a list may not hold another list`);
    refuseHiddenFaults(child, what, depth + 1);
  }
}

function describe(error: ValidationError, parentPath: string): string[] {
  const { property, constraints = {}, children = [] } = error;
  const path = /^\d+$/.test(property)
    ? `${parentPath}[${property}]`
    : [parentPath, property].filter(Boolean).join('.');
  const own = Object.entries(constraints).map(([rule, message]) => {
    if (rule === 'whitelistValidation') return `${path} is not a known field`;
    if (error.value === undefined) return `${path} is required`;
    if (rule === 'nestedValidation') return `${path} must be an object`;
    return message.startsWith(property)
      ? path + message.slice(property.length)
      : `${path}: ${message}`;
  });
  return [...own, ...children.flatMap((child) => describe(child, path))];
}
