import committed from '../../../docs/openapi.json';
import { startTestServer } from '../../../test/support/server';
import { openApiDocument } from './document';

describe('docs/openapi.json', () => {
  it('is current (if not, run `npm run build:server && npm run openapi`)', () => {
    expect(committed).toEqual(openApiDocument());
  });

  it('refers only to components that it has, under names that OpenAPI allows', () => {
    const references = [...JSON.stringify(committed).matchAll(/"\$ref":"#\/([^"]+)"/g)];
    expect(references.length).toBeGreaterThan(0);
    for (const [, path] of references) {
      expect(path).toMatch(/^components\/\w+\/[\w.-]+$/);
      expect(committed).toHaveProperty(path.split('/'));
    }
  });
});

describe('/docs', () => {
  let server;
  beforeAll(async () => (server = await startTestServer()));
  afterAll(() => server.stop());

  it('serves the document', async () => {
    expect(await (await fetch(`${server.url}/docs/openapi.json`)).json()).toEqual(committed);
  });

  it('takes all that its page needs from this server', async () => {
    const page = await (await fetch(`${server.url}/docs`)).text();
    const types = [];
    for (const [, path] of page.matchAll(/(?:href|src)="([^"]+)"/g)) {
      expect(path).toMatch(/^\/docs\//);
      const response = await fetch(server.url + path);
      await response.arrayBuffer();
      types.push(response.headers.get('content-type').split(';')[0]);
    }
    expect(types).toEqual(['image/png', 'text/css', 'text/javascript', 'text/javascript']);
  });

  it('serves no other file of the package', async () => {
    expect((await fetch(`${server.url}/docs/package.json`)).status).toBe(404);
  });
});
