import { once, setMaxListeners } from 'node:events';
import type { DemoOptions } from '../demo.command';
import { stopSignal } from '../stop-signal';
import { inform } from '../terminal';
import { setUpAuction } from './auction-step';
import { playAuction } from './bidding-step';
import { readDemoInputs, type DemoInputs } from './inputs';
import { printResult, printSale, showLinks } from './report';
import { studyNetwork } from './study-step';
import { startTemporaryServer, type TemporaryServer } from './temporary-server';

const EXIT_INTERRUPTED = 130;

export async function demo(networkPath: string | undefined, options: DemoOptions): Promise<void> {
  const inputs = await readDemoInputs(networkPath, options);
  const interrupted = stopSignal().then(() => {
    if (!options.watch) process.exitCode = EXIT_INTERRUPTED;
  });
  inform('Starting a temporary server with its own PostgreSQL');
  const server = await startTemporaryServer();
  const stopping = new AbortController();
  // Every bot's session listens to it.
  setMaxListeners(0, stopping.signal);
  try {
    await Promise.race([interrupted, runJob(server, inputs, options, stopping.signal)]);
  } finally {
    stopping.abort();
    await server.stop();
  }
}

async function runJob(
  server: TemporaryServer,
  inputs: DemoInputs,
  { watch, json }: DemoOptions,
  signal: AbortSignal,
): Promise<void> {
  const operator = server.client(server.operatorToken);
  const study = await studyNetwork(operator, inputs, signal);
  const auction = await setUpAuction(server, study, inputs.auction);
  if (!json) printSale(auction.created);
  await operator.auctions.openRound(auction.id, 1);

  const play = async (botSeats: typeof auction.seats) => {
    const result = await playAuction(server, auction, botSeats, signal);
    printResult(study.result, result, json);
    if (!result.verification.isValid) process.exitCode = 1;
  };
  if (!watch) return play(auction.seats);

  showLinks(server, auction);
  // The person may do anything that an operator can, such as revoking a bot's token.
  await play(auction.seats.slice(1)).catch((error: Error) => {
    signal.throwIfAborted();
    inform(`warning: ${error.message}`);
  });
  inform('\nThe links work until you press Ctrl-C');
  await once(signal, 'abort');
}
