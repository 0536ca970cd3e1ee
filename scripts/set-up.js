// Installs and builds whatever is missing or out of date, so that every npm script works on a
// fresh clone. It reports on standard error, leaving standard output to the command that follows.
const { spawnSync } = require('node:child_process');
const { existsSync, readdirSync, rmSync, statSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');

const root = join(__dirname, '..');
const INSTALL = 'ci --include=dev --no-audit --no-fund';
const BUILT = 'dist/.built';
const SOURCES = [
  'src',
  'migrations',
  'client-sdk',
  'web',
  'examples',
  'tsconfig.json',
  'tsconfig.base.json',
];
const NOT_SOURCE = /^(dist|node_modules)$|\.spec\.tsx?$/;

/** Whether npm's record of node_modules has every package of the lock file, at its version. */
function isInstalled() {
  const packagesIn = (file) =>
    existsSync(join(root, file)) ? require(join(root, file)).packages : {};
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

/** When a file, or anything in a folder, last changed. Zero if there is no such thing. */
function changedAt(path) {
  const found = statSync(join(root, path), { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found?.mtimeMs ?? 0;
  const names = readdirSync(join(root, path)).filter((name) => !NOT_SOURCE.test(name));
  return Math.max(found.mtimeMs, ...names.map((name) => changedAt(join(path, name))));
}

/** tsc leaves what it built from a file that has gone, and an old migration would still be run. */
function removeOrphans(folder) {
  const built = join(root, 'dist', folder);
  for (const name of existsSync(built) ? readdirSync(built, { recursive: true }) : []) {
    const source = join(root, folder, name.replace(/\.js$/, '.ts'));
    if (name.endsWith('.js') && !existsSync(source)) rmSync(join(built, name));
  }
}

/** Says in one line what it is doing, and shows npm's own output only if that fails. */
function npm(doing, command) {
  console.error(`${doing}…`);
  // Whatever an outer npm was told, this one works here and for real.
  const env = { ...process.env, npm_config_global: 'false', npm_config_dry_run: 'false' };
  const stdio = ['ignore', 'pipe', 'inherit'];
  const options = { cwd: root, shell: true, stdio, env, maxBuffer: Infinity };
  const { status, stdout, error } = spawnSync(`npm ${command} 2>&1`, options);
  if (status === 0) return;
  console.error(`${stdout ?? error}\nnpm ${command} failed`);
  process.exit(status ?? 1);
}

// npm would report success, and leave a link to a clone that it has deleted.
if (process.env.npm_config_global === 'true' && basename(root).startsWith('git-clone')) {
  console.error('npm cannot install this globally from git. Clone it, and install its `npm pack`.');
  process.exit(1);
}
if (process.env.npm_lifecycle_event !== 'prepare') {
  if (!isInstalled()) npm('Installing packages', INSTALL);
} else if (!existsSync(join(root, 'node_modules/typescript'))) {
  // `npm pack` in a fresh clone, or an install that omits dev packages, has no build tools yet.
  npm('Installing packages', `${INSTALL} --ignore-scripts`);
}
if (changedAt(BUILT) < Math.max(...SOURCES.map(changedAt))) {
  ['src', 'migrations'].forEach(removeOrphans);
  npm('Building Headroom', 'run build');
  writeFileSync(join(root, BUILT), '');
}
