import type { AnyLimit, BranchRef, MappedBus, NotStudied } from '@headroom/client-sdk';

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(4))}%`;
}

function describeBranch({ number, from, to, circuit }: BranchRef): string {
  return `branch ${number} (${from} to ${to}${circuit ? `, circuit ${circuit}` : ''})`;
}

/** A branch's ends are given in the direction of the flow that is limited. */
export function describeLimit(limit: AnyLimit): string {
  if (limit.kind === 'withdrawal') return `the withdrawal limit at bus ${limit.bus}`;
  if (limit.kind === 'generator') {
    return `generator ${limit.generator} (bus ${limit.bus}${limit.unit ? `, unit ${limit.unit}` : ''})`;
  }
  const afterEvent = limit.event === undefined ? '' : ` after event "${limit.event}"`;
  if (limit.kind === 'generation') {
    return `the generation on the island of bus ${limit.referenceBus}${afterEvent}`;
  }
  const isForward = limit.direction === 'forward';
  const state = afterEvent || (limit.outage ? ` with ${describeBranch(limit.outage)} out` : '');
  if (limit.kind === 'interface')
    return `interface "${limit.name}"${isForward ? '' : ' in reverse'}${state}`;
  const { branch } = limit;
  return (
    describeBranch(isForward ? branch : { ...branch, from: branch.to, to: branch.from }) + state
  );
}

/** Words to follow a limit, in a study that has dated cases. */
export function inCase(name: string | undefined): string {
  return name === undefined ? '' : ` in case "${name}"`;
}

/** Where in its file something stands, or nothing if it came from no file. */
export function describeSource({ file, line }: NotStudied): string {
  return [file, line && `line ${line}`].filter(Boolean).join(', ');
}

/** What limits a bus on the map. */
export function describeMapLimit({ limit, preExisting, case: name }: MappedBus): string {
  if (!limit) return 'No limit is reached';
  const words = `${describeLimit(limit)}${inCase(name)}${preExisting ? ', already full' : ''}`;
  return words.charAt(0).toUpperCase() + words.slice(1);
}
