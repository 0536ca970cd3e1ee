import { createGenerator } from 'ts-json-schema-generator';
import { packagePath } from '../../platform/system/package-path';

/** The parts of JSON Schema that the OpenAPI document is put together from. */
export interface Schema {
  $ref?: string;
  description?: string;
  const?: string | number;
  properties?: Record<string, Schema>;
  required?: string[];
  anyOf?: Schema[];
}

export interface WireSchemas {
  /** Each entry of the SDK's `Routes` table. */
  routes: Record<string, Schema>;
  /** The types that those refer to, by name. */
  components: Record<string, Schema>;
}

export function wireSchemas(): WireSchemas {
  const generator = createGenerator({
    path: packagePath('client-sdk/src/wire/index.ts'),
    skipTypeCheck: true,
    encodeRefs: false,
    sortProps: false,
  });
  const definitions = ['Routes', 'Problem']
    .flatMap((type) => Object.entries(generator.createSchema(type).definitions!))
    .map(([name, schema]) => [componentName(name), forOpenApi(schema)] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const { Routes, ...components } = Object.fromEntries(definitions);
  return { routes: Routes.properties!, components };
}

/** Objects are left open, so that clients made from the document accept fields added later. */
function forOpenApi(schema: unknown): Schema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) => {
    if (key === 'additionalProperties' && value === false) return undefined;
    if (key !== '$ref') return value;
    return `#/components/schemas/${componentName(String(value).replace('#/definitions/', ''))}`;
  }) as Schema;
}

/** OpenAPI allows no angle brackets in a name: `Page<Round>` becomes `PageOfRound`. */
function componentName(typeName: string): string {
  return typeName.replaceAll('<', 'Of').replaceAll('>', '');
}
