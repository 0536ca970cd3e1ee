import type { AnyMarketEvent, BiddingReview, Round } from '@headroom/client-sdk';
import { parentPort, workerData } from 'node:worker_threads';
import { BiddingReviewer, evolve, initialState, type ProductAuction } from '../../../core/market';
import { textLines, type ByteSource } from '../../../core/record/text-lines';
import { upcastEntry } from '../../../core/record/upcast';

/** Each reads JSON Lines from the thread's standard input. */
const analyses = { review, verification };

export type Analyses = typeof analyses;

async function verification(exported: ByteSource) {
  const { verifyExport } = await import('../../../core/record/verify/verifier.js');
  return verifyExport(exported);
}

async function review(marketEvents: ByteSource): Promise<BiddingReview> {
  const reviewer = new BiddingReviewer();
  let state!: ProductAuction;
  for await (const lines of textLines(marketEvents)) {
    for (const line of lines) {
      const event = upcastEntry(JSON.parse(line) as AnyMarketEvent);
      if (event.type === 'round-closed') reviewer.add(state, event.result as Round);
      state = (
        event.type === 'auction-created' ? initialState(event) : evolve(state, event)
      ) as ProductAuction;
    }
  }
  return reviewer.review(state);
}

void analyses[workerData as keyof Analyses](process.stdin).then((result) =>
  parentPort?.postMessage(result),
);
