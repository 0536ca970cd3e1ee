import type { ProductSheet, StudyResult, StudySpec } from '@headroom/client-sdk';
import { percent } from '../../capacity/report/wording';

type Coverage = Pick<ProductSheet, 'studied' | 'notStudied'>;

/** What a study covered and what it did not. Outages are counted and never named: names are network data. */
export function coverageOf(study: StudyResult | null): Coverage {
  if (!study) {
    return {
      studied: [],
      notStudied: ['The operator listed this capacity without a study in Headroom.'],
    };
  }
  const parts = [outages(study), seasons(study), equipment(study)];
  return {
    studied: parts.flatMap(({ studied }) => studied),
    notStudied: [
      ...parts.flatMap(({ notStudied }) => notStudied),
      'Voltage, stability and short-circuit levels.',
    ],
  };
}

/** The study's list, or each case's if any has one of its own. */
export function outageLists(spec: StudySpec) {
  if (!spec.cases?.some(({ contingencies }) => contingencies !== undefined)) {
    return [{ prefix: '', contingencies: spec.contingencies }];
  }
  return spec.cases.map(({ name, contingencies = spec.contingencies }) => ({
    prefix: `${name}: `,
    contingencies,
  }));
}

export function isNone(contingencies: StudySpec['contingencies']): boolean {
  return contingencies === 'none' || contingencies.length === 0;
}

function outages({ spec, islandingOutages, notStudied = [] }: StudyResult): Coverage {
  const sentences = outageLists(spec).map(({ prefix, contingencies }) =>
    outagesInWords(contingencies).map((sentence) => sentence && prefix + sentence),
  );
  const splitting = new Set(islandingOutages.map(({ branch }) => branch.number)).size;
  const leftOut = new Set(notStudied.map(({ name }) => name)).size;
  return {
    studied: sentences.flatMap(([studied]) => studied ?? []),
    notStudied: [
      ...sentences.flatMap(([, others]) => others ?? []),
      ...(splitting > 0 ? [`Outages that would split the network: ${splitting}.`] : []),
      ...(leftOut > 0
        ? [`Entries of the operator's lists that could not be applied: ${leftOut}.`]
        : []),
    ],
  };
}

/** What was studied, and what was not. */
function outagesInWords(contingencies: StudySpec['contingencies']): (string | null)[] {
  if (isNone(contingencies)) {
    return [null, 'Any outage of a line, a transformer or a generator.'];
  }
  if (contingencies === 'all') {
    return [
      'The loss of any one line or transformer.',
      'The loss of a generator, or of several things at once.',
    ];
  }
  return [
    `Outages that the operator listed: ${contingencies.length}.`,
    "Outages that are not on the operator's list.",
  ];
}

function seasons({ spec, profile }: StudyResult): Coverage {
  if (spec.cases) {
    const studied = spec.cases.map(({ name, from }) => `The case "${name}", from ${from}.`);
    return {
      studied,
      notStudied: ['Other seasons, and changes to the network that these cases lack.'],
    };
  }
  const load = profile
    ? "Existing load at each time of the operator's load profile."
    : `One snapshot of the network, with existing load at each bus up to ${percent(spec.uncertainty.band)} higher or lower.`;
  return { studied: [load], notStudied: ['Other seasons, and later changes to the network.'] };
}

function equipment({ spec, preExistingCount }: StudyResult): Coverage {
  const { dispatch, generationLimit, monitor, counterflow } = spec;
  const isSecure = dispatch === 'secure';
  const hasSupply = isSecure || generationLimit;
  const when = (isSo: unknown, sentence: string) => (isSo ? [sentence] : []);
  return {
    studied: [
      ...when(hasSupply, 'Whether the generators can supply the new load.'),
      ...when(isSecure, 'The operator redispatches generators to make room for it.'),
    ],
    notStudied: [
      ...when(!hasSupply, 'Whether the generators can supply the new load.'),
      ...when(
        monitor?.minKv || monitor?.branches,
        'Lines and transformers that the operator does not monitor.',
      ),
      ...when(
        preExistingCount > 0,
        'Small effects on limits that were reached before any new load.',
      ),
      ...when(counterflow, 'What happens if other buyers draw less than all their capacity.'),
    ],
  };
}
