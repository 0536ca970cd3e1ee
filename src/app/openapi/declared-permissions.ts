import { RequestMethod, type Type } from '@nestjs/common';
import { METHOD_METADATA, MODULE_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { AccessModule } from '../../modules/access/access.module';
import { PERMISSION, type Permission } from '../../modules/access/permission';
import { AuctionModule } from '../../modules/auction/auction.module';
import { AuditModule } from '../../modules/audit/audit.module';
import { GridsModule } from '../../modules/grids/grids.module';
import { OperatorModule } from '../../modules/operator/operator.module';
import { PapersModule } from '../../modules/papers/papers.module';
import { KeysController } from '../../modules/keys/keys.controller';

const API_MODULES = [
  AccessModule,
  OperatorModule,
  AuctionModule,
  AuditModule,
  GridsModule,
  PapersModule,
];

/** Who may call each route, as its controller declares it, by names such as `GET /studies/:id`. */
export function declaredPermissions(): Map<string, Permission | undefined> {
  const controllers = API_MODULES.flatMap(
    (module) => metadata<Type<object>[]>(MODULE_METADATA.CONTROLLERS, module) ?? [],
  );
  return new Map([KeysController, ...controllers].flatMap(permissionsOf));
}

function permissionsOf(controller: Type<object>) {
  const members = Object.values(Object.getOwnPropertyDescriptors(controller.prototype as object));
  return members.flatMap(({ value: handler }: { value?: object }) => {
    const method = handler && metadata<RequestMethod>(METHOD_METADATA, handler);
    if (!handler || method === undefined) return [];
    const parts = [controller, handler].flatMap((part) =>
      metadata<string>(PATH_METADATA, part)!.split('/').filter(Boolean),
    );
    const route = `${RequestMethod[method]} /${parts.join('/')}`;
    return [[route, metadata<Permission>(PERMISSION, handler)] as const];
  });
}

function metadata<Value>(key: string, target: object): Value | undefined {
  return Reflect.getMetadata(key, target) as Value | undefined;
}
