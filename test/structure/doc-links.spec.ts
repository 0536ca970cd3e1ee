import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ROOT = join(__dirname, '../..');
const DOCS = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

const linksIn = (page) =>
  [...textOf(page).matchAll(/]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));

const anchorsIn = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe('the manual', () => {
  it.each(['README.md', 'client-sdk/README.md', ...DOCS])('has no broken link in %s', (page) => {
    const isBroken = ({ target, anchor }) =>
      !existsSync(join(ROOT, target)) || (anchor && !anchorsIn(target).includes(anchor));
    expect(linksIn(page).filter(isBroken)).toEqual([]);
  });

  it('has every page in the README', () => {
    const listed = linksIn('README.md').map(({ target }) => target);
    expect(DOCS.filter((page) => !listed.includes(page))).toEqual([]);
  });
});
