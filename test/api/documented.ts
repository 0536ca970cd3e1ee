import Ajv from 'ajv/dist/2020';
import document from '../../docs/openapi.json';

/** With every object closed, so that an answer fails on a field that the document leaves out. */
const strictDocument = JSON.parse(JSON.stringify(document), (_, value) =>
  value?.type === 'object' ? { ...value, additionalProperties: false } : value,
);
const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(strictDocument, 'api');
const validators = new Map();

/** The document's operations, by names such as `GET /studies/:id`. */
export const operations = new Map(
  Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => [
      `${method.toUpperCase()} ${path.replace(/\{(\w+)\}/g, ':$1')}`,
      operation,
    ]),
  ),
);

/** How an answer departs from what the OpenAPI document says of its route. */
export function departures(route, { status, headers, body }) {
  const response =
    status >= 400 ? document.components.responses.Problem : operations.get(route).responses[status];
  const [mediaType] = headers.get('content-type').split(';');
  const schema = response?.content[mediaType]?.schema;
  if (!schema) return [`${status} as ${mediaType} is not documented`];
  const text = JSON.stringify(schema).replaceAll('"#/', '"api#/');
  if (!validators.has(text)) validators.set(text, ajv.compile(JSON.parse(text)));
  const validate = validators.get(text);
  if (validate(body)) return [];
  return validate.errors.map((error) => `${error.instancePath} ${JSON.stringify(error.params)}`);
}
