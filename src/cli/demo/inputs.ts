import type { StudySpecInput } from '@headroom/client-sdk';
import { parseStudySpec } from '../../core/capacity';
import { inFile, type InputFile } from '../../core/files/input-file';
import { readJson } from '../../core/files/json';
import { readNetwork } from '../../core/grid/readers';
import {
  isProjectAuctionFile,
  parseAuctionFile,
  parseProjectAuctionFile,
  type AuctionFile,
  type ProjectAuctionFile,
} from '../../core/market';
import { packagePath } from '../../platform/system/package-path';
import type { DemoOptions } from '../demo.command';
import { readInputFile } from '../input-files';
import { madeUpSpecs } from './made-up';

/** A null `file` is to be made up. */
export type GivenAuction =
  | { format: 'products'; file: AuctionFile | null }
  | { format: 'projects'; file: ProjectAuctionFile | null };

export interface DemoInputs {
  network: InputFile;
  /** To be tried in turn, until one finds something to sell. */
  specs: StudySpecInput[];
  areSitesMadeUp: boolean;
  auction: GivenAuction;
}

/** Everything is read first, so that a bad file is refused before a server has started. */
export async function readDemoInputs(
  networkPath: string | undefined,
  options: DemoOptions,
): Promise<DemoInputs> {
  // The example spec fits only the example network, and the example auction only that spec.
  const specPath = options.spec ?? (networkPath ? null : example('study.json'));
  const auctionPath =
    options.auction ??
    (networkPath || options.spec || options.format === 'projects' ? null : example('auction.json'));

  const network = await readInputFile(networkPath ?? example('network.m'));
  const model = readNetwork(network);
  return {
    network,
    specs: specPath ? [await readJsonFile(specPath, parseStudySpec)] : madeUpSpecs(model),
    areSitesMadeUp: !specPath,
    auction: auctionPath
      ? await readJsonFile(auctionPath, (raw) => parseGiven(raw, options))
      : { format: options.format ?? 'products', file: null },
  };
}

function parseGiven(raw: unknown, { format }: DemoOptions): GivenAuction {
  return (format ? format === 'projects' : isProjectAuctionFile(raw))
    ? { format: 'projects', file: parseProjectAuctionFile(raw) }
    : { format: 'products', file: parseAuctionFile(raw) };
}

function example(name: string): string {
  return packagePath('examples', name);
}

async function readJsonFile<Value>(path: string, parse: (raw: unknown) => Value): Promise<Value> {
  const file = await readInputFile(path);
  const raw = readJson(file);
  try {
    return parse(raw);
  } catch (error) {
    throw inFile(file.name, error);
  }
}
