import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';
import { isUuid } from '../../core/common/field-faults';
import { invalid, Refusal } from '../../core/common/refusal';
import { validated } from './validated';
import { MAX_INTEGER, wholeNumberIn } from '../database/paging';

type Shape = new () => object;

const queryHandlers = new WeakSet<object>();

/** The `:id` in the path, in lower case. */
export function Id(): ParameterDecorator {
  return fromRequest(({ params: { id } }) => {
    if (isUuid(id)) return id.toLowerCase();
    throw new Refusal('not-found', 'Nothing has this id: an id is a UUID');
  });
}

/** A round's or a bidder's number in the path. */
export function NumberParam(name: string): ParameterDecorator {
  return fromRequest(({ params }) => {
    const number = wholeNumberIn(params[name]);
    if (number !== null && number >= 1) return number;
    throw invalid(`The path: ${name} must be a whole number from 1 to ${MAX_INTEGER}`);
  });
}

/** The JSON body, for a route whose own parser checks it. */
export function JsonBody(): ParameterDecorator {
  return fromRequest(bodyOf);
}

export function CheckedBody(shape: Shape): ParameterDecorator {
  return fromRequest((request) => validated(shape, bodyOf(request), 'The request'));
}

export function CheckedQuery(shape: Shape): ParameterDecorator {
  const read = fromRequest(({ query }) => validated(shape, { ...query }, 'The query'));
  return (controller, method, place) => {
    queryHandlers.add(Reflect.get(controller, method!) as object);
    read(controller, method, place);
  };
}

export function takesQuery(handler: object): boolean {
  return queryHandlers.has(handler);
}

/** A request with no body counts as `{}`; a body of another type than JSON is never ignored. */
function bodyOf(request: Request): unknown {
  if (request.body !== undefined) return request.body;
  const { 'content-length': length = '0', 'transfer-encoding': encoding } = request.headers;
  if (length === '0' && encoding === undefined) return {};
  throw invalid('The request must be JSON, sent with Content-Type: application/json');
}

function fromRequest(read: (request: Request) => unknown): ParameterDecorator {
  return createParamDecorator((_: unknown, context: ExecutionContext) =>
    read(context.switchToHttp().getRequest()),
  )();
}
