import { execFile } from 'node:child_process';
import { resolve } from 'node:path';

export const CLI_PATH = resolve(__dirname, '../../dist/src/cli/main.js');

/** Runs the built `headroom` command to its end. */
export function headroom(args, options = {}) {
  return new Promise((done) => {
    const settings = { maxBuffer: 1 << 28, ...options };
    execFile(process.execPath, [CLI_PATH, ...args], settings, (error, stdout, stderr) =>
      done({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}
