import {
  formatMoney,
  parseMoney,
  toKw,
  type Envelope,
  type Equilibrium,
  type Money,
  type Offer,
  type Product,
  type ProjectOutcome,
  type ProjectRound,
  type ProjectStanding,
  type ProjectValuation,
} from '@headroom/client-sdk';
import { jsonObject, list, object, readDocument } from '../../../common/json-shape';
import { MAX_PRODUCTS } from '../../../common/limits';
import { invalid, Refusal } from '../../../common/refusal';
import { misfitOf, totalOf, type Packing } from '../../../solver/packing';
import type { ProjectAuctionFile } from '../../inputs/auction-file';
import { PRODUCT } from '../../inputs/auction-input';
import { optional } from '../../inputs/fields';
import { checkEquilibrium, equilibriumSetting } from '../../lifecycle/equilibrium';
import { ACT, after, play, setUp } from '../../simulation/play';
import { projectFormat } from '.';
import type { ProjectAuction } from './book';
import { ENVELOPE } from './envelope-input';
import { bestOf } from './equilibrium';
import { packagesOf, type OptionPackage } from './packages';

/** A study's products, which are its fair slices, and perhaps its envelope. */
export interface SimulatedStudy {
  products: Pick<Product, 'bus' | 'kind' | 'mw' | 'from'>[];
  envelope?: Envelope;
}

const STUDY = object<SimulatedStudy>({
  products: list(PRODUCT, MAX_PRODUCTS),
  envelope: optional(ENVELOPE),
});

export interface ProjectSimulation {
  name: string;
  offers: Offer[];
  /** As they stood at the end. */
  projects: ProjectStanding[];
  rounds: ProjectRound[];
  outcome: ProjectOutcome;
  equilibrium: Equilibrium;
  /** The total value to bidders of several ways to share out the network's room. */
  comparison: {
    auctionValue: Money;
    firstComeValue: Money;
    optimalValue: Money;
    /** Given a study: the best that its fair slices allow, shared out freely within each site. */
    bestFromSlices?: Money;
  };
}

/** From a study's result as JSON. Its other fields are not looked at. */
export function parseSimulatedStudy(raw: unknown): SimulatedStudy {
  const { products, envelope } = jsonObject(raw, 'The study');
  return readDocument(STUDY, { products, envelope }, 'The study');
}

/** Plays a project auction between straightforward bidders. */
export async function simulateProjects(
  file: ProjectAuctionFile,
  { tieSeed = '1', study }: { tieSeed?: string; study?: SimulatedStudy } = {},
): Promise<ProjectSimulation> {
  const { atStart, valuations } = declared(file, tieSeed, study);
  const played = await play(atStart, {
    tieSeed,
    answerOf: (state, bidder) => projectFormat.proxyAnswer(state, bidder, valuations[bidder - 1]),
    adviceIfTooLong: `raise incrementPerMw from ${atStart.rules.incrementPerMw}, or reservePerMw`,
  });
  const [state, rounds] = [played.atEnd, played.rounds as ProjectRound[]];
  const equilibrium = await checkEquilibrium({
    ...equilibriumSetting(state),
    round: rounds.at(-1)!,
    valuations,
  });

  const { envelope, packing } = state.book;
  const atValues = packagesOf(atStart.book.projects, ({ option }, { bidder, project }) =>
    parseMoney(valuations[bidder - 1].projects[project - 1].values[option - 1]),
  );
  const fromSlices =
    study &&
    (await bestOf({ packing: slicesOf(study, envelope), bidders: [...state.bidders] }, atValues));
  // Every valuation is known, so the final check has its totals.
  const { allocatedValue, optimalValue } = equilibrium as Required<Equilibrium>;
  return {
    name: state.name,
    offers: envelope.offers,
    projects: state.book.projects,
    rounds,
    outcome: projectFormat.outcome(state),
    equilibrium,
    comparison: {
      auctionValue: allocatedValue,
      firstComeValue: formatMoney(totalOf(firstComeWinners(packing, atValues))),
      optimalValue,
      ...(fromSlices && { bestFromSlices: formatMoney(fromSlices.total) }),
    },
  };
}

function declared(file: ProjectAuctionFile, tieSeed: string, study?: SimulatedStudy) {
  const envelope = file.envelope ?? study?.envelope;
  if (!envelope) throw invalid('The auction file: envelope is required, unless a study gives one');
  let state = setUp(
    { ...file, envelope, rules: { ...file.rules, format: 'projects' } },
    tieSeed,
  ) as ProjectAuction;
  const valuations = file.bidders.map(({ name, projects, valuation }, place): ProjectValuation => {
    const bidder = place + 1;
    try {
      state = after(state, { type: 'declare-projects', at: ACT.at, bidder, projects });
      return projectFormat.readValuation(state, bidder, valuation);
    } catch (error) {
      throw error instanceof Refusal
        ? new Refusal(error.code, `Bidder ${bidder} (${name}): ${error.message}`)
        : error;
    }
  });
  return { atStart: state, valuations };
}

/** If capacity went free to whoever asked first, each project in turn would take the best option that still fits. */
function firstComeWinners(packing: Packing, atValues: OptionPackage[]): OptionPackage[] {
  const inTurn = atValues
    .filter(({ amount }) => amount > 0n)
    .sort((a, b) => a.group - b.group || Number(b.amount - a.amount));
  const winners: OptionPackage[] = [];
  for (const option of inTurn) if (!misfitOf(packing, [...winners, option])) winners.push(option);
  return winners;
}

/** Each offer cut down to its site's slice. The slices fit together, so no limit is left. */
function slicesOf({ products }: SimulatedStudy, { offers }: Envelope): Packing {
  const offerKw = offers.map(({ bus, kind, from }) =>
    products
      .filter((product) => product.bus === bus && product.kind === kind && product.from === from)
      .reduce((kw, { mw }) => kw + toKw(mw), 0),
  );
  if (
    products.length > 0 &&
    !products.some((product) => offers.some(({ bus }) => bus === product.bus))
  ) {
    throw invalid("The study has no product at any of the envelope's sites: is it the right one?");
  }
  return { offerKw, limits: [] };
}
