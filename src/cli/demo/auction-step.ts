import type { AuctionInput, Product, ProductInput, Valuation } from '@headroom/client-sdk';
import { parseValuation, type AuctionFile } from '../../core/market';
import { inform } from '../terminal';
import { madeUpAuction } from './made-up';
import type { FinishedStudy } from './study-step';
import type { TemporaryServer } from './temporary-server';

interface Seat {
  name: string;
  token: string;
  valuation: Valuation;
}

export interface DemoAuction {
  id: string;
  products: Product[];
  seats: Seat[];
  auditorToken: string;
}

/** Creates the auction, invites its parties, and has each bidder lodge its valuation. */
export async function setUpAuction(
  server: TemporaryServer,
  study: FinishedStudy,
  given: AuctionFile | null,
): Promise<DemoAuction> {
  const operator = server.client(server.operatorToken);
  if (!given) inform('No --auction, so the bidders and their valuations are made up');
  const { bidders, ...file } = given ?? madeUpAuction(study.result.products);
  const { id, products } = await operator.auctions.create({
    name: file.name,
    currency: file.currency,
    // With no clock, each round closes as soon as everyone has answered.
    rules: { ...file.rules, advance: 'auto', roundSeconds: null, leastRoundSeconds: null },
    ...offerOf(file, study),
  });

  const seats: Seat[] = [];
  for (const [index, { valuation, ...bidder }] of bidders.entries()) {
    parseValuation(valuation, products.length, `The auction file: bidders[${index}].valuation`);
    const { name, token } = await operator.auctions.addBidder(id, bidder);
    await server.client(token).bidder.lodgeValuation(id, valuation);
    seats.push({ name, token, valuation });
  }
  const auditor = await operator.auctions.addAuditor(id, { name: 'Auditor' });
  return { id, products, seats, auditorToken: auditor.token };
}

/** The study's products, unless the file's valuations were written for other ones. */
function offerOf(
  { products, reserves }: AuctionInput,
  study: FinishedStudy,
): Pick<AuctionInput, 'studyId' | 'products' | 'reserves'> {
  if (!products) return { studyId: study.id, reserves };
  if (layoutOf(products) !== layoutOf(study.result.products)) {
    inform("The auction file's products differ from the study's. The auction sells the file's");
    return { products, reserves };
  }
  const listed = products.flatMap(({ reserve }, index) =>
    reserve === undefined ? [] : { product: index + 1, amount: reserve },
  );
  return { studyId: study.id, reserves: [...listed, ...(reserves ?? [])] };
}

function layoutOf(products: ProductInput[]): string {
  return products.map(({ bus, kind }) => `${bus} ${kind}`).join();
}
