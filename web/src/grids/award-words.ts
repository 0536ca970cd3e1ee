import type { AwardInput, AwardStatus, RegisteredAward } from '@headroom/client-sdk';
import { NONE, percent } from '../wording/figures';
import type { Tone } from '../ui/tones';

export const STATUS_NAMES: Record<AwardStatus, string> = {
  awarded: 'Awarded',
  confirmed: 'Confirmed',
  'in-service': 'In service',
  lapsed: 'Lapsed',
};

export const STATUS_TONES: Record<AwardStatus, Tone> = {
  awarded: 'info',
  confirmed: 'good',
  'in-service': 'good',
  lapsed: 'neutral',
};

type Terms = AwardInput | RegisteredAward;

export function serviceOf({ kind, risk }: Terms): string {
  return kind === 'firm' ? 'Firm' : `Flexible, ${percent(risk ?? 0)} risk`;
}

export function datesOf({ from, until }: Terms): string {
  if (from && until) return `${from} until ${until}`;
  if (from) return `From ${from}`;
  return until ? `Until ${until}` : NONE;
}
