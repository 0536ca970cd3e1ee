/**
 * What would break a program written against the `released` OpenAPI document. A request that was
 * accepted must stay so, and an answer must keep all that it promised. Only `ErrorCode` may grow,
 * and a study's spec, which repeats what was sent and so has a new form only if the sender used one.
 */
export function breakingChanges(released, current) {
  const faults = [];
  const fits = schemaComparer(released, current);
  for (const [path, operations] of Object.entries<object>(released.paths)) {
    for (const [method, before] of Object.entries(operations)) {
      const after = current.paths[path]?.[method];
      const found = after ? operationFaults(before, after, fits) : ['is gone'];
      faults.push(...found.map((fault) => `${method.toUpperCase()} ${path}: ${fault}`));
    }
  }
  const [before, after] = [released, current].map(({ components }) => components.schemas);
  const lostCodes = before.ErrorCode.enum.filter((code) => !after.ErrorCode.enum.includes(code));
  return [
    ...faults,
    ...lostCodes.map((code) => `the error code ${code} is gone`),
    ...fits(before.Problem, after.Problem, 'answer', 'Problem'),
  ];
}

function operationFaults(before, after, fits) {
  const rolesOf = (operation) =>
    operation['x-roles'] ?? ['operator', 'bidder', 'auditor', 'nobody'];
  const lostRoles = rolesOf(before).filter((role) => !rolesOf(after).includes(role));
  const faults = lostRoles.map((role) => `is closed to ${role}`);
  if (before.operationId !== after.operationId) faults.push('has another operationId');
  if (after.requestBody?.required && !before.requestBody?.required) faults.push('needs a body');
  faults.push(...fits(parametersOf(before), parametersOf(after), 'request', 'parameters'));

  const compareBodies = (old, now, direction, place) => {
    for (const [type, { schema }] of Object.entries<{ schema }>(old?.content ?? {})) {
      const kept = now?.content[type]?.schema;
      faults.push(...(kept ? fits(schema, kept, direction, place) : [`${place} is not ${type}`]));
    }
  };
  compareBodies(before.requestBody, after.requestBody, 'request', 'body');
  for (const [status, response] of Object.entries(before.responses)) {
    compareBodies(response, after.responses[status], 'answer', `answer ${status}`);
  }
  return faults;
}

function parametersOf({ parameters = [] }) {
  return {
    type: 'object',
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
}

function schemaComparer(released, current) {
  /** Each form that the sender may use must fit one that the receiver knows. */
  function fits(before, after, direction, place) {
    if (before.$ref?.endsWith('/ErrorCode') && before.$ref === after.$ref) return [];
    const [olds, news] = [formsOf(before, released), formsOf(after, current)];
    const isEcho = /\.spec\.(dispatch|contingencies\[\])$/.test(place);
    const trials =
      direction === 'request' || isEcho
        ? olds.map((old) => news.map((now) => formFaults(old, now, direction, place)))
        : news.map((now) => olds.map((old) => formFaults(old, now, direction, place)));
    return trials.flatMap((faults) => faults.sort((a, b) => a.length - b.length)[0]);
  }

  function formFaults(old, now, direction, place) {
    const [sent, taken] = direction === 'request' ? [old, now] : [now, old];
    if (sent.type !== taken.type || ('const' in taken && sent.const !== taken.const)) {
      const form = JSON.stringify(sent.const) ?? sent.type;
      return [`${place} may ${direction === 'request' ? 'no longer' : 'now'} be ${form}`];
    }
    if (old.type === 'array') return fits(old.items, now.items, direction, `${place}[]`);
    const unpromised = (taken.required ?? []).filter((name) => !sent.required?.includes(name));
    const change = direction === 'request' ? 'is now required' : 'may now be missing';
    return [
      ...unpromised.map((name) => `${place}.${name} ${change}`),
      ...Object.entries(old.properties ?? {}).flatMap(([name, schema]) =>
        now.properties?.[name]
          ? fits(schema, now.properties[name], direction, `${place}.${name}`)
          : [`${place}.${name} is gone`],
      ),
    ];
  }

  return fits;
}

/** A schema as a list of alternatives, each with one type and at most one constant. */
function formsOf(schema, document) {
  if (schema.$ref)
    return formsOf(document.components.schemas[schema.$ref.split('/').pop()], document);
  if (schema.anyOf) return schema.anyOf.flatMap((form) => formsOf(form, document));
  if (schema.enum) return schema.enum.map(constant);
  return [schema.type].flat().map((type) => ({ ...schema, type }));
}

function constant(value) {
  return value === null ? { type: 'null' } : { type: typeof value, const: value };
}
