import type { Routes } from '@headroom/client-sdk';
import { Controller, Get } from '@nestjs/common';
import { Public } from '../access/permission';
import { PublishedKeys } from './published-keys';

@Controller('keys')
export class KeysController {
  constructor(private readonly keys: PublishedKeys) {}

  @Get()
  @Public()
  list(): Promise<Routes['GET /keys']['answer']> {
    return this.keys.list();
  }
}
