import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { PageQueryDto } from '../../platform/database/paging';
import { CheckedBody, CheckedQuery, Id } from '../../platform/http/request-parts';
import { ClaimDto, LinkDto, NameDto } from './access.dto';
import { AccessService } from './access.service';
import { OwnLinksService } from './own-links.service';
import { Allow, Caller, EVERY_ROLE } from './permission';

@Controller()
export class AccessController {
  constructor(
    private readonly access: AccessService,
    private readonly links: OwnLinksService,
  ) {}

  @Get('me')
  @Allow(...EVERY_ROLE)
  async me(@Caller() caller: Party): Promise<Party> {
    // An operator may act under a longer name than its own.
    return caller.role === 'operator'
      ? { ...(await this.access.party(caller.id)), link: caller.link }
      : caller;
  }

  @Post('me/claim')
  @HttpCode(200)
  @Allow(...EVERY_ROLE)
  claim(@Caller() caller: Party, @CheckedBody(ClaimDto) body: ClaimDto) {
    return this.links.claim(caller, body.token);
  }

  @Get('me/links')
  @Allow(...EVERY_ROLE)
  async listLinks(@Caller() caller: Party) {
    return { links: await this.links.list(caller) };
  }

  @Post('me/links')
  @Allow(...EVERY_ROLE)
  addLink(@Caller() caller: Party, @CheckedBody(LinkDto) body: LinkDto) {
    return this.links.add(caller, body.label);
  }

  @Post('me/links/:id/remove')
  @HttpCode(200)
  @Allow(...EVERY_ROLE)
  async removeLink(@Caller() caller: Party, @Id() id: string) {
    await this.links.remove(caller, id);
    return this.listLinks(caller);
  }

  @Post('operators')
  @Allow('operator')
  addOperator(@Caller() caller: Party, @CheckedBody(NameDto) body: NameDto) {
    return this.access.addOperator(body.name, caller);
  }

  @Get('operators')
  @Allow('operator')
  listOperators(@CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.access.list(null, query);
  }
}
