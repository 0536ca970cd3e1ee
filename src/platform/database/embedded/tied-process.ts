import { spawn } from 'node:child_process';
import type { Account } from './account';

/**
 * Runs its arguments, and interrupts them once its standard input closes. The kernel closes that
 * pipe however this process ends, `kill -9` included, so the program is never left behind.
 */
const KEEPER_SCRIPT = `
  exec 4<&0
  "$@" </dev/null 4<&- & program=$!
  { read -r _ <&4; kill -INT $program; } & watcher=$!
  wait $program; status=$?
  kill $watcher 2>/dev/null
  exit $status`;

export interface TiedProcess {
  /** Whether it ended well. */
  ended: Promise<boolean>;
  hasEnded(): boolean;
  stop(): Promise<void>;
}

export interface TiedOptions {
  account: Account | null;
  logFd: number;
  /** Becomes the program's descriptor 3. */
  folderFd: number;
}

export function runTied(command: string[], { account, logFd, folderFd }: TiedOptions): TiedProcess {
  const keeper = spawn('/bin/sh', ['-c', KEEPER_SCRIPT, 'headroom-keeper', ...command], {
    ...account,
    cwd: '/',
    env: { PATH: '/usr/bin:/bin', LC_ALL: 'C', TZ: 'UTC' },
    stdio: ['pipe', logFd, logFd, folderFd],
    // In a session of its own, Ctrl-C does not reach it while the server is still draining.
    detached: true,
  });
  let hasEnded = false;
  const ended = new Promise<boolean>((resolve) => {
    keeper.on('exit', (status) => resolve(status === 0)).on('error', () => resolve(false));
  }).finally(() => (hasEnded = true));
  return {
    ended,
    hasEnded: () => hasEnded,
    async stop() {
      keeper.stdin?.destroy();
      await ended;
    },
  };
}
