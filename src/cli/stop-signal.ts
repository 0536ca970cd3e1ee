import { inform } from './terminal';

const STOP_TIMEOUT_MS = 25_000;
/** npm passes on the Ctrl-C that the terminal has already sent, so one press can arrive twice. */
const ECHO_MS = 1_000;

/** Resolves at SIGINT or SIGTERM. A second one, or a stop that takes too long, ends the process. */
export function stopSignal(): Promise<void> {
  let firstAt: number | null = null;
  const giveUp = () => {
    inform('Stopping without waiting any longer');
    process.exit(1);
  };
  return new Promise((resolve) => {
    const onSignal = () => {
      firstAt ??= Date.now();
      if (Date.now() - firstAt > ECHO_MS) giveUp();
      setTimeout(giveUp, STOP_TIMEOUT_MS).unref();
      resolve();
    };
    process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  });
}
