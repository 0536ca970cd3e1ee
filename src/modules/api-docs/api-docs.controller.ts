import { Controller, Get, Header, Param, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Public } from '../access/permission';
import { Refusal } from '../../core/common/refusal';
import { packagePath } from '../../platform/system/package-path';

export const DOCUMENT_PATH = packagePath('docs/openapi.json');

const FILES = new Map([
  ['openapi.json', DOCUMENT_PATH],
  ...['swagger-ui.css', 'swagger-ui-bundle.js', 'favicon-32x32.png'].map(
    (name) => [name, require.resolve(`swagger-ui-dist/${name}`)] as const,
  ),
]);

const PAGE = `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <meta name="viewport" content="width=device-width, initial-scale=1" />
  <title>Headroom API</title>
  <link rel="icon" href="/docs/favicon-32x32.png" />
  <link rel="stylesheet" href="/docs/swagger-ui.css" />
  <main id="api"></main>
  <script src="/docs/swagger-ui-bundle.js"></script>
  <script src="/docs/start.js"></script>
</html>
`;

/** Not inline, which the content security policy forbids. The validator is an outside host. */
const START_SCRIPT = `SwaggerUIBundle({ dom_id: '#api', url: '/docs/openapi.json', validatorUrl: null });`;

/** The OpenAPI document, and a page for reading it and trying it out. */
@Controller('docs')
export class ApiDocsController {
  @Get()
  @Public()
  page() {
    return PAGE;
  }

  @Get('start.js')
  @Public()
  @Header('Content-Type', 'text/javascript')
  startScript() {
    return START_SCRIPT;
  }

  @Get(':file')
  @Public()
  file(@Param('file') name: string, @Res() response: Response) {
    const path = FILES.get(name);
    if (!path) throw new Refusal('not-found', 'The API page has no such file');
    // Headroom itself may be installed under a folder such as ~/.npm.
    response.sendFile(path, { dotfiles: 'allow' });
  }
}
