import { packageVersion } from '../../platform/system/package-version';
import { declaredPermissions } from './declared-permissions';
import { operationFor } from './operation';
import { wireSchemas } from './wire-schemas';

const DESCRIPTION = [
  'Capacity studies, and the auctions that sell their products. Bids go over Socket.IO.',
  'Money is sent as a decimal string or a number, and answered as a string with two decimals.',
  'An unknown field in a request is refused by name. Later releases may add fields to answers.',
  "A bidder's or auditor's token is good for one auction.",
].join(' ');

const TAGS = {
  access: 'Parties, their tokens, and the signing keys',
  networks: 'Network files and load profiles',
  studies: 'Firm and flexible capacity at the requested sites',
  tables: 'From a spreadsheet to the JSON that other routes take',
  auctions: 'Setting up and running an auction',
  bidding: "A bidder's valuation, proxy and drafts",
  history: 'Results, and the record for auditors',
};

const PROBLEM = {
  description: 'An RFC 9457 problem document. `code` is stable; `detail` names the cause.',
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
};

/** Shapes come from the SDK's `Routes` table, and roles from the controllers. */
export function openApiDocument(): object {
  const wire = wireSchemas();
  const permissions = declaredPermissions();
  const paths: Record<string, Record<string, object>> = {};
  for (const name of Object.keys(wire.routes)) {
    const permission = permissions.get(name);
    if (!permission) throw new Error(`No controller declares who may call ${name}`);
    const [method, path] = name.split(' ');
    const operations = (paths[path.replace(/:(\w+)/g, '{$1}')] ??= {});
    operations[method.toLowerCase()] = operationFor(name, wire, permission);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Headroom', version: packageVersion(), description: DESCRIPTION },
    servers: [{ url: '/api/v1' }],
    security: [{ token: [] }],
    tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { Problem: PROBLEM },
      schemas: wire.components,
    },
  };
}
