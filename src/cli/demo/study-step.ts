import type { HeadroomClient, StudyResult } from '@headroom/client-sdk';
import { invalid } from '../../core/common/refusal';
import { inform } from '../terminal';
import type { DemoInputs } from './inputs';

export interface FinishedStudy {
  id: string;
  result: StudyResult;
}

/** Uploads the network, and studies it until there is something to sell. */
export async function studyNetwork(
  operator: HeadroomClient,
  { network, specs, areSitesMadeUp }: DemoInputs,
  signal: AbortSignal,
): Promise<FinishedStudy> {
  const { id: networkId, counts, loadMw } = await operator.networks.upload(network);
  inform(
    `Uploaded ${network.name}: ${counts.buses} buses, ${counts.branches} branches, ` +
      `${loadMw.toFixed(1)} MW of load`,
  );

  let reason = '';
  for (const spec of specs) {
    if (reason) inform('Those sites can take nothing; trying others');
    const buses = spec.requests.map(({ bus }) => bus).join(', ');
    inform(
      areSitesMadeUp
        ? `No --spec, so the requests are made up: ${spec.requests[0].mw} MW each at ${buses}`
        : 'Working out firm and flexible capacity',
    );
    const { id } = await operator.studies.create({ networkId, spec });
    const result = await operator.studies.waitForResult(id, { signal });
    for (const warning of result.warnings) inform(`warning: ${warning}`);
    if (result.products.length > 0) return { id, result };
    reason = result.sites[0].firmExplanation.reason;
  }
  throw invalid(`No site can take any load, so there is nothing to auction. ${reason}`);
}
