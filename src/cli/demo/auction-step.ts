import {
  straightforwardAnswer,
  straightforwardProjectAnswer,
  type AnyFormat,
  type AnySnapshot,
  type AuctionInput,
  type BidderInput,
  type HeadroomClient,
  type ProductInput,
  type ProjectSnapshot,
  type Strategy,
} from '@headroom/client-sdk';
import { parseValuation, type AuctionFile, type ProjectAuctionFile } from '../../core/market';
import { inform } from '../terminal';
import type { GivenAuction } from './inputs';
import { madeUpAuction } from './made-up';
import { MADE_UP_SALE, madeUpProjects } from './made-up-projects';
import type { FinishedStudy } from './study-step';
import type { TemporaryServer } from './temporary-server';

interface Seat {
  name: string;
  token: string;
  strategy: Strategy<AnyFormat>;
}

export interface DemoAuction {
  id: string;
  created: AnySnapshot;
  seats: Seat[];
  auditorToken: string;
}

interface Plan {
  auction: AuctionInput;
  /** Asked once the auction exists, since made-up projects have to fit its envelope. */
  bidders(operator: HeadroomClient, id: string): PlannedBidder[] | Promise<PlannedBidder[]>;
}

interface PlannedBidder {
  bidder: BidderInput;
  /** What the bidder does before round 1. Gives the way in which it then bids. */
  prepare(client: HeadroomClient, created: AnySnapshot): Promise<Seat['strategy']>;
}

/** Creates the auction, invites its parties, and has each bidder lodge its valuation. */
export async function setUpAuction(
  server: TemporaryServer,
  study: FinishedStudy,
  given: GivenAuction,
): Promise<DemoAuction> {
  const operator = server.client(server.operatorToken);
  if (!given.file) inform('No --auction, so the bidders and their valuations are made up');
  const plan =
    given.format === 'projects'
      ? projectPlan(given.file, study)
      : productPlan(given.file ?? madeUpAuction(study.result.products), study);
  const created = await operator.auctions.create({
    ...plan.auction,
    // With no clock, each round closes as soon as everyone has answered.
    rules: { ...plan.auction.rules, advance: 'auto', roundSeconds: null, leastRoundSeconds: null },
  });

  const { id } = created;
  const seats: Seat[] = [];
  for (const planned of await plan.bidders(operator, id)) {
    const { name, token } = await operator.auctions.addBidder(id, planned.bidder);
    seats.push({ name, token, strategy: await planned.prepare(server.client(token), created) });
  }
  const auditor = await operator.auctions.addAuditor(id, { name: 'Auditor' });
  return { id, created, seats, auditorToken: auditor.token };
}

function productPlan({ bidders, ...file }: AuctionFile, study: FinishedStudy): Plan {
  const { name, currency, rules } = file;
  return {
    auction: { name, currency, rules, ...offerOf(file, study) },
    bidders: () =>
      bidders.map(({ valuation, ...bidder }, index) => ({
        bidder,
        async prepare(client, { id, products }) {
          parseValuation(
            valuation,
            products.length,
            `The auction file: bidders[${index}].valuation`,
          );
          await client.bidder.lodgeValuation(id, valuation);
          return (snapshot) => straightforwardAnswer(snapshot, valuation);
        },
      })),
  };
}

function projectPlan(given: ProjectAuctionFile | null, study: FinishedStudy): Plan {
  const { bidders, ...file }: AuctionInput & Partial<ProjectAuctionFile> = given ?? MADE_UP_SALE;
  if (file.envelope) inform("The auction sells the auction file's envelope, and not the study's");
  return {
    auction: {
      ...file,
      rules: { ...file.rules, format: 'projects' },
      ...(!file.envelope && { studyId: study.id }),
    },
    bidders: async (operator, auctionId) =>
      (bidders ?? madeUpProjects(await operator.projects.envelope(auctionId))).map(
        ({ projects, valuation, ...bidder }) => ({
          bidder,
          async prepare(client, { id }) {
            await client.projects.declare(id, projects);
            await client.projects.lodgeValuation(id, valuation);
            return (snapshot) =>
              straightforwardProjectAnswer(snapshot as ProjectSnapshot, valuation);
          },
        }),
      ),
  };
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
