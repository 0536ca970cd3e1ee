import {
  canonicalJson,
  isOver,
  isProjectSession,
  runBot,
  straightforwardAnswer,
  straightforwardProjectAnswer,
  type AnySession,
  type AnySnapshot,
  type AuctionSession,
  type HeadroomClient,
  type ProjectFormat,
  type ProjectValuationInput,
} from '@headroom/client-sdk';
import { isObject } from '../core/common/json-shape';
import { invalid } from '../core/common/refusal';
import { inFile, type InputFile } from '../core/files/input-file';
import { readJson, startsLikeJson } from '../core/files/json';
import { declaredForm, parseProjectValues, parseValuation } from '../core/market';
import { readProjects, readValuation } from '../core/market/tables';
import type { BotOptions } from './bot.command';
import { inform } from './terminal';

/** Bids straightforwardly until the auction is over. */
export type Player = () => Promise<AnySnapshot>;

/** Reads the valuation for this auction's format, and declares and lodges what has to be. */
export async function playerFor(
  client: HeadroomClient,
  session: AnySession,
  file: InputFile,
  options: BotOptions,
): Promise<Player> {
  const { id } = session.snapshot;
  const shouldLodge = options.lodge && !isOver(session.snapshot);
  if (isProjectSession(session)) {
    if (options.class ?? options.k) throw invalid('--class and --k are not for a project auction');
    const valuation = await declareProjects(client, session, file);
    if (shouldLodge) await client.projects.lodgeValuation(id, valuation);
    return () => runBot(session, (snapshot) => straightforwardProjectAnswer(snapshot, valuation));
  }
  const stated = await readValuation(file, { class: options.class, k: options.k });
  const valuation = parseValuation(
    stated,
    session.snapshot.products.length,
    `${file.name}: valuation`,
  );
  if (shouldLodge) await client.bidder.lodgeValuation(id, valuation);
  return () => runBot(session, (snapshot) => straightforwardAnswer(snapshot, valuation));
}

/** A file with projects declares them, unless they are declared already. One with values alone is for those that are. */
async function declareProjects(
  client: HeadroomClient,
  { snapshot }: AuctionSession<ProjectFormat>,
  file: InputFile,
): Promise<ProjectValuationInput> {
  const { id, round, offers, me } = snapshot;
  const own = snapshot.projects.filter(({ bidder }) => bidder === me!.number);
  const json = startsLikeJson(file.bytes) ? readJson(file) : null;
  if (isObject(json) && Array.isArray(json.projects) && !json.projects.some(hasOptions)) {
    try {
      return { projects: parseProjectValues(json.projects, own, offers) };
    } catch (error) {
      throw inFile(file.name, error);
    }
  }

  const { projects, valuation } = await readProjects(file, offers);
  if (!valuation)
    throw invalid(`${file.name}: the options have no values, so there is nothing to bid on`);
  if (canonicalJson(projects) === canonicalJson(declaredForm(own))) return valuation;
  if (round > 0)
    throw invalid(
      `${file.name}: these are not the projects that were declared, and round 1 has opened`,
    );
  await client.projects.declare(id, projects);
  inform(`Declared ${projects.map(({ name }) => name).join(', ')}`);
  return valuation;
}

function hasOptions(project: unknown): boolean {
  return isObject(project) && 'options' in project;
}
