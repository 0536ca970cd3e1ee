import {
  Injectable,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request } from 'express';
import { PERMISSION, type Permission } from '../modules/access/permission';
import { invalid } from '../core/common/refusal';
import { takesQuery } from '../platform/http/request-parts';

/** A filter that a route does not have must not seem to have been applied. */
@Injectable()
export class StrayQueryInterceptor implements NestInterceptor {
  constructor(private readonly reflector: Reflector) {}

  intercept(context: ExecutionContext, next: CallHandler) {
    const handler = context.getHandler();
    const isPublic = this.reflector.get<Permission>(PERMISSION, handler) === 'public';
    const [stray] = Object.keys(context.switchToHttp().getRequest<Request>().query);
    if (stray === undefined || isPublic || takesQuery(handler)) return next.handle();
    throw invalid(
      `The query: ${JSON.stringify(stray)} is not a known field, as this route takes none`,
    );
  }
}
