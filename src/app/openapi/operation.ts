import { STATUS_CODES } from 'node:http';
import type { Permission } from '../../modules/access/permission';
import type { Schema, WireSchemas } from './wire-schemas';

const COMPONENT = '#/components/schemas/';

const PATH_PARAMETERS: Record<string, object> = {
  id: { schema: { type: 'string', format: 'uuid' } },
  n: { description: "The round's number.", schema: { type: 'integer', minimum: 1 } },
  bidder: { description: "The bidder's number.", schema: { type: 'integer', minimum: 1 } },
  sha256: { schema: { type: 'string', pattern: '^[0-9a-f]{64}$' } },
  table: {
    schema: {
      type: 'string',
      enum: [
        'bids',
        'standing',
        'eligibility',
        'awards',
        'projects',
        'winners',
        'demand',
        'totals',
      ],
    },
  },
};

const UPLOAD = {
  type: 'object',
  properties: { file: { type: 'string', format: 'binary' } },
  required: ['file'],
};

/** The OpenAPI operation for one entry of the `Routes` table. */
export function operationFor(name: string, wire: WireSchemas, permission: Permission) {
  const route = wire.routes[name];
  const { query, body, upload, projects } = route.properties!;
  const resolved = (schema: Schema): Schema =>
    schema.$ref ? resolved(wire.components[schema.$ref.slice(COMPONENT.length)]) : schema;
  const parameters = [...pathParameters(name), ...(query ? queryParameters(resolved(query)) : [])];
  return {
    operationId: operationId(name),
    tags: [tagOf(name)],
    summary: route.description?.replaceAll('`', ''),
    ...access(permission),
    ...(parameters.length > 0 && { parameters }),
    ...(upload && { requestBody: { required: true, ...content('multipart/form-data', UPLOAD) } }),
    ...(body && { requestBody: { required: !mayBeEmpty(resolved(body)), ...json(body) } }),
    // The shapes that differ in a project auction stand apart, so that released clients keep theirs.
    ...(projects && { 'x-project-auction': projects.properties }),
    responses: { ...successes(route), default: { $ref: '#/components/responses/Problem' } },
  };
}

/** `POST /auctions/:id/rounds/:n/open` becomes `postAuctionsByIdRoundsByNOpen`. */
function operationId(name: string): string {
  const words = name.toLowerCase().replaceAll(':', 'by ');
  return words.replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function tagOf(name: string): string {
  const [, resource, , part] = name.split('/');
  if (['me', 'keys', 'operators', 'parties'].includes(resource)) return 'access';
  if (['profiles', 'lists'].includes(resource)) return 'networks';
  if ([resource, part].some((each) => ['documents', 'sheet', 'study', 'letters'].includes(each)))
    return 'papers';
  if (resource !== 'auctions' || part === undefined) return resource;
  if (/\/(valuation|proxy|check|projects|projects\/table|amounts-to-win)$/.test(name))
    return 'bidding';
  return name.startsWith('GET') && part !== 'parties' ? 'history' : 'auctions';
}

function access(permission: Permission) {
  if (permission === 'public') return { description: 'Needs no token.', security: [] };
  return { description: `Roles: ${permission.join(', ')}.`, 'x-roles': permission };
}

function pathParameters(name: string): object[] {
  return [...name.matchAll(/:(\w+)/g)].map(([, parameter]) => {
    if (!PATH_PARAMETERS[parameter]) throw new Error(`${name}: :${parameter} has no schema`);
    return { name: parameter, in: 'path', required: true, ...PATH_PARAMETERS[parameter] };
  });
}

function queryParameters({ properties = {}, required = [] }: Schema): object[] {
  return Object.entries(properties).map(([name, { description, ...schema }]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    description,
    schema,
  }));
}

function mayBeEmpty({ properties, required }: Schema): boolean {
  return properties !== undefined && required === undefined;
}

/** An answer that may be `Pending` has a status of its own for that. */
function successes(route: Schema): Record<string, object> {
  const { answer, download, status } = route.properties!;
  const code = status?.const ?? 200;
  const response = (code: string | number, body: object) => ({
    [code]: { description: STATUS_CODES[code], ...body },
  });
  if (download) return response(code, content(String(download.const), { type: 'string' }));
  const [ready, pending] = answer.anyOf ?? [];
  if (pending?.$ref !== `${COMPONENT}Pending`) return response(code, json(answer));
  return { ...response(code, json(ready)), ...response(202, json(pending)) };
}

function json(schema: Schema) {
  return content('application/json', schema);
}

function content(mediaType: string, schema: object) {
  return { content: { [mediaType]: { schema } } };
}
