import { Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { ExpressAdapter } from '@nestjs/platform-express';
import type { Express } from 'express';
import { join } from 'node:path';
import { packagePath } from '../../platform/system/package-path';
import { sendPage } from './console-page';

const FOLDER = packagePath('dist', 'web');
/** The paths that web/src/shell/pages.tsx has pages for. */
const PAGES = /^\/(?:(?:auctions|studies|maps|grids|networks|operators)(?:\/.*)?)?$/;

@Module({})
export class ConsoleModule implements OnModuleInit {
  constructor(private readonly http: HttpAdapterHost<ExpressAdapter>) {}

  /** By now the API's routes are in place, and its answer to an unknown path is not. */
  onModuleInit(): void {
    const adapter = this.http.httpAdapter;
    // An asset's name holds a hash of its content, so it never goes stale.
    adapter.useStaticAssets(join(FOLDER, 'assets'), {
      prefix: '/assets',
      immutable: true,
      maxAge: '1y',
    });
    adapter.getInstance<Express>().get(PAGES, (_request, response) => sendPage(FOLDER, response));
  }
}
