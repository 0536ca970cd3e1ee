import type {
  DatedCase,
  ListInspection,
  ListKind,
  MapSpec,
  RatingChoice,
} from '@headroom/client-sdk';
import type { InputFile } from '../../files/input-file';
import type { Network } from '../../grid/network';
import { readContingencies, readMonitored } from '../../grid/readers/lists';
import { namingCase, type StudyInputs } from './periods';

/** An operator's .con and .mon files. */
export type OperatorLists = Partial<Record<ListKind, InputFile>>;

type Criteria = Pick<DatedCase, 'contingencies' | 'monitor' | 'notStudied'>;

/**
 * The spec with what the lists say in place of its own contingencies and monitoring. Each network
 * file numbers its own equipment, so the lists are read against every case's. `minKv` is kept.
 */
export function withLists<Spec extends MapSpec>(
  spec: Spec,
  { network, cases }: Pick<StudyInputs, 'network' | 'cases'>,
  lists: OperatorLists,
  minKv?: number,
): { spec: Spec; warnings: string[] } {
  const warnings = new Set<string>();
  function listedFor(network: Network, stated: Criteria): Criteria {
    const events = lists.contingencies && readContingencies(lists.contingencies, network);
    const monitored = lists.monitor && readMonitored(lists.monitor, network, spec.ratings);
    for (const warning of [events, monitored].flatMap((it) => it?.warnings ?? []))
      warnings.add(warning);
    return {
      ...(events && { contingencies: events.events }),
      ...(monitored && {
        monitor: { ...monitored.monitor, ...(minKv !== undefined && { minKv }) },
      }),
      notStudied: [stated, events, monitored].flatMap((it) => it?.notStudied ?? []),
    };
  }
  const dated = spec.cases?.map((each, place) => ({
    ...each,
    ...namingCase(each.name, () => listedFor(cases?.[place].network ?? network, each)),
  }));
  const changes = dated ? { cases: dated } : listedFor(network, spec);
  return { spec: { ...spec, ...changes }, warnings: [...warnings] };
}

export function inspectList(
  kind: ListKind,
  file: InputFile,
  network: Network,
  ratings?: RatingChoice,
): ListInspection {
  if (kind === 'contingencies') {
    const { events, ...rest } = readContingencies(file, network);
    return { eventCount: events.length, ...rest };
  }
  const { monitor, ...rest } = readMonitored(file, network, ratings);
  const interfaces = (monitor.interfaces ?? []).map(({ name }) => name);
  return { monitored: { branchCount: monitor.branches?.length ?? null, interfaces }, ...rest };
}
