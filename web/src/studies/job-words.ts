import type { Job, Outline } from '@headroom/client-sdk';
import { count, figure, percent } from '../wording/figures';
import { dateTime } from '../wording/times';

export function jobTitle(noun: 'Study' | 'Map', { name, createdAt }: Job): string {
  return name ?? `${noun} of ${dateTime(createdAt)}`;
}

export function dispatchWords(dispatch: Outline['dispatch']): string {
  if (typeof dispatch === 'number') return `Set-points times ${figure(dispatch)}`;
  return {
    secure: 'Secure dispatch',
    balance: 'Fixed set-points',
    'as-given': 'Set-points as in the file',
  }[dispatch];
}

export function outageWords(contingencies: Outline['contingencies']): string {
  if (contingencies === 'all') return 'any branch out';
  return contingencies === 'none' ? 'intact network only' : count(contingencies, 'listed outage');
}

/** The main settings, the dispatch aside. Those at their usual value go unsaid. */
export function outlineWords({ outline, profileId }: Job): string {
  const { siteCount, contingencies, risk, objective, generationLimit, commitmentCount, caseCount } =
    outline;
  const isStudy = siteCount > 0;
  return [
    isStudy && count(siteCount, 'site'),
    outageWords(contingencies),
    isStudy && `${percent(risk)} risk`,
    isStudy && objective === 'total' && 'the most in total',
    profileId && 'load profile',
    caseCount > 0 && count(caseCount, 'dated case'),
    commitmentCount > 0 && count(commitmentCount, 'commitment'),
    !generationLimit && 'no generation limit',
  ]
    .filter(Boolean)
    .join(', ');
}
