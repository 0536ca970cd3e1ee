import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const ROOT = resolve(__dirname, '../..');

describe('the packed SDK, with nothing but its declared dependencies', () => {
  let project;
  const run = (command, args, cwd = project) => execFileSync(command, args, { cwd }).toString();
  const write = (name, text) => writeFileSync(join(project, name), text);

  beforeAll(() => {
    project = mkdtempSync(join(tmpdir(), 'headroom-sdk-'));
    const installed = join(project, 'node_modules/@headroom/client-sdk');
    mkdirSync(installed, { recursive: true });
    const pack = ['pack', '--ignore-scripts', '--json', '--pack-destination', project];
    const [{ filename }] = JSON.parse(run('npm', pack, join(ROOT, 'client-sdk')));
    run('tar', ['-xzf', filename, '-C', installed, '--strip-components=1']);

    // Links stand in for `npm install`, so that the test needs no registry.
    const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    for (const name of Object.keys(dependencies)) {
      const link = join(project, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(ROOT, 'node_modules', name), link);
    }
  });
  afterAll(() => rmSync(project, { recursive: true }));

  it('gives ESM every name that it gives CommonJS, and the same classes', () => {
    write(
      'use.mjs',
      `import * as imported from '@headroom/client-sdk';
       import { formatMoney, HeadroomClient } from '@headroom/client-sdk';
       import { createRequire } from 'node:module';
       const required = createRequire(import.meta.url)('@headroom/client-sdk');
       console.log(JSON.stringify({
         missing: Object.keys(required).filter((name) => imported[name] !== required[name]),
         money: formatMoney(5952n),
         join: typeof new HeadroomClient({ url: 'http://127.0.0.1', token: 't' }).join,
       }));`,
    );
    const result = JSON.parse(run(process.execPath, ['use.mjs']));
    expect(result).toEqual({ missing: [], money: '59.52', join: 'function' });
  });

  it('types both kinds of module', () => {
    const source = `
      import { HeadroomClient, runBot, straightforwardAnswer, type Round } from '@headroom/client-sdk';
      export async function play(client: HeadroomClient): Promise<Round[]> {
        const session = await client.join();
        session.on('round:closed', (round) => round.standing[0].minimumBid.length);
        // @ts-expect-error There is no such event.
        session.on('round:shut', () => undefined);
        await runBot(session, (now) => straightforwardAnswer(now, { class: 'unit', values: ['1'] }));
        return client.history.rounds(session.auctionId).all();
      }`;
    write('use.mts', source);
    write('use.cts', source);
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const flags = ['--strict', '--noEmit', '--module', 'node20', '--skipDefaultLibCheck'];
    expect(run(process.execPath, [tsc, ...flags, 'use.mts', 'use.cts'])).toBe('');
  });
});
