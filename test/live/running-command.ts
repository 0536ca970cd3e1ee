import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI_PATH } from '../support/cli';

const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

/** The built `headroom` command, to be watched and signalled while it runs. */
export function startHeadroom(args, { env, cwd } = {}) {
  const child = spawn(process.execPath, [CLI_PATH, ...args], {
    env: { ...process.env, ...env },
    cwd,
  });
  children.push(child);
  const run = {
    stdout: '',
    stderr: '',
    status: once(child, 'close').then(([status, signal]) => status ?? signal),
    signal: (name) => child.kill(name),
  };
  child.stdout.on('data', (chunk) => (run.stdout += chunk));
  child.stderr.on('data', (chunk) => (run.stderr += chunk));
  return run;
}
