import { invalid } from '../core/common/refusal';
import { readJson } from '../core/files/json';
import {
  isProjectAuctionFile,
  parseAuctionFile,
  parseProjectAuctionFile,
  parseRules,
  parseSimulatedStudy,
  simulate,
  simulateProjects,
  type ProjectSimulation,
  type Simulation,
} from '../core/market';
import { readInputFile } from './input-files';
import type { SimulateOptions } from './simulate.command';

export async function simulateFile(
  path: string,
  options: SimulateOptions,
): Promise<Simulation | ProjectSimulation> {
  const jsonIn = async (file: string) => readJson(await readInputFile(file));
  const raw = await jsonIn(path);
  const otherRules = options.rules ? { rules: parseRules(await jsonIn(options.rules)) } : {};
  if (!isProjectAuctionFile(raw)) {
    if (options.study)
      throw invalid('--study is for a project auction, whose rules have "format": "projects"');
    return simulate({ ...parseAuctionFile(raw), ...otherRules }, options.seed);
  }
  const study = options.study ? parseSimulatedStudy(await jsonIn(options.study)) : undefined;
  return simulateProjects(
    { ...parseProjectAuctionFile(raw), ...otherRules },
    { tieSeed: options.seed, study },
  );
}
