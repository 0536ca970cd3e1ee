import type { StoredMap } from '@headroom/client-sdk';
import { createContext, type ReactNode, use } from 'react';
import { count, figure, mw, percent, shortList, sum } from '../wording/figures';
import { capitalised } from '../wording/names';
import { day } from '../wording/times';
import { type FileKind, useFileTitle } from '../networks/queries';
import { Fact, Facts } from '../ui/facts';
import { FoldedPanel } from '../ui/panel';
import { dispatchWords, outageWords } from './job-words';
import type { StoredStudy } from './stored-study';

export interface Setting {
  label: string;
  words: ReactNode;
  /** All that the words stand for. Two studies differ in this setting if their values do. */
  value: unknown;
}

/** For a reader who may not ask for the files themselves: their names, by id. */
export const KnownFileNames = createContext<Record<string, string>>({});

function FileTitle({ kind, id }: { kind: FileKind; id: string }) {
  const known = use(KnownFileNames)[id];
  return useFileTitle(kind, known ? null : id) ?? known ?? '…';
}

function fromFile(kind: FileKind, id: string | null | undefined, otherwise: string): ReactNode {
  return id ? <FileTitle kind={kind} id={id} /> : otherwise;
}

function listed<Item>(items: Item[] = [], words: (item: Item) => string): string {
  return shortList(items.map(words), 4) || 'None';
}

/** Every setting of a study or a map, in the same order for all. */
export function settingsOf({
  networkId,
  profileId,
  outline,
  request,
  spec,
}: StoredStudy | StoredMap): Setting[] {
  const { uncertainty, monitor, ratings, commitments, cases, withdrawalLimits } = spec;
  const setting = (label: string, words: ReactNode, value: unknown = words): Setting => ({
    label,
    words,
    value,
  });
  const watched = [
    monitor?.minKv !== undefined && `branches from ${figure(monitor.minKv)} kV`,
    monitor?.branches && count(monitor.branches.length, 'listed branch', 'listed branches'),
  ].filter(Boolean);
  const interfaces = monitor?.interfaces?.length
    ? `, and ${count(monitor.interfaces.length, 'interface')}`
    : '';
  const outages = capitalised(outageWords(outline.contingencies));
  const { contingencyListId, monitorListId } = request;
  const ofStudy = 'requests' in spec;

  return [
    setting('Network', fromFile('networks', networkId, ''), networkId),
    ofStudy &&
      setting(
        'Requests',
        `${mw(sum(spec.requests.map((each) => each.mw)))} at ${count(outline.siteCount, 'site')}`,
        spec.requests.toSorted((a, b) => a.bus - b.bus),
      ),
    setting('Dispatch', dispatchWords(spec.dispatch)),
    setting(
      'New load is supplied by',
      spec.dispatch === 'secure'
        ? 'Generators that the plan chooses'
        : { reference: 'The reference bus', generators: 'All generators, by size' }[spec.supply],
    ),
    setting('Generation limit', outline.generationLimit ? 'Applied' : 'Not applied'),
    setting(
      'Outages',
      <>
        {outages}
        {contingencyListId && (
          <>
            , from <FileTitle kind="lists" id={contingencyListId} />
          </>
        )}
      </>,
      contingencyListId ?? spec.contingencies,
    ),
    setting(
      'Branches watched',
      fromFile(
        'lists',
        monitorListId,
        capitalised(watched.join(' and ') || 'every branch') + interfaces,
      ),
      monitorListId ? [monitorListId, monitor?.minKv] : (monitor ?? {}),
    ),
    setting(
      'Ratings',
      `${ratings?.normal ?? 'A'} when intact, ${ratings?.emergency ?? 'C'} after an outage`,
    ),
    setting(
      'Existing load',
      fromFile(
        'profiles',
        profileId,
        `A band of ${percent(uncertainty.band)}, and a deviation of ${percent(uncertainty.sigma)}`,
      ),
      profileId
        ? [profileId, spec.profileColumns ?? {}, spec.profileScale]
        : [uncertainty.band, uncertainty.sigma],
    ),
    setting(
      'Scenarios',
      profileId
        ? 'The profile’s intervals'
        : `${figure(uncertainty.scenarios)}, from seed ${uncertainty.seed}`,
    ),
    setting(
      'Commitments',
      listed(
        commitments,
        (each) => `${mw((each.firmMw ?? 0) + (each.flexibleMw ?? 0))} at bus ${each.bus}`,
      ),
      commitments ?? [],
    ),
    setting(
      'Dated cases',
      listed(cases, ({ name, from }) => `${name} (${day(from)})`),
      cases ?? [],
    ),
    setting(
      'Withdrawal limits',
      listed(withdrawalLimits, (each) => `${mw(each.mw)} at bus ${each.bus}`),
      withdrawalLimits,
    ),
    ofStudy &&
      setting(
        'Risk',
        `${percent(spec.risk)} ${spec.riskScope === 'joint' ? 'of any interruption' : 'on each limit'}`,
        [spec.risk, spec.riskScope],
      ),
    ofStudy &&
      setting(
        'When capacity is short',
        spec.objective === 'fair' ? 'Shared fairly' : 'The most in total',
      ),
    ofStudy && setting('Lots', spec.lotMw === null ? 'Not cut' : mw(spec.lotMw)),
    setting('Counterflow', spec.counterflow ? 'Credited' : 'No credit'),
    setting('Impact cut-off', percent(spec.impactCutoff), spec.impactCutoff),
  ].filter((each) => each !== false);
}

export function SettingsPanel({ run }: { run: StoredStudy | StoredMap }) {
  return (
    <FoldedPanel title="Settings" hint="All that it was run with">
      <Facts>
        {settingsOf(run).map(({ label, words }) => (
          <Fact key={label} label={label}>
            {words}
          </Fact>
        ))}
      </Facts>
    </FoldedPanel>
  );
}
