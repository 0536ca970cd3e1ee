import { count } from './figures';

const clock = { hour: '2-digit', minute: '2-digit', second: '2-digit' } as const;
const timeFormat = new Intl.DateTimeFormat('en-GB', { ...clock, timeZoneName: 'short' });
const dateTimeFormat = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  ...clock,
  timeZoneName: 'short',
});

export function timeOfDay(iso: string): string {
  return timeFormat.format(new Date(iso));
}

export function dateTime(iso: string): string {
  return dateTimeFormat.format(new Date(iso));
}

/** With its date, unless that is today. */
export function deadlineTime(iso: string): string {
  const isToday = new Date(iso).toDateString() === new Date().toDateString();
  return isToday ? timeOfDay(iso) : dateTime(iso);
}

function split(seconds: number) {
  return {
    day: Math.floor(seconds / 86_400),
    hour: Math.floor(seconds / 3600) % 24,
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
  };
}

/** @example duration(90) // '1 minute 30 seconds' */
export function duration(seconds: number): string {
  return Object.entries(split(seconds))
    .filter(([, quantity]) => quantity > 0)
    .map(([unit, quantity]) => count(quantity, unit))
    .join(' ');
}

/** Rounds down, so that it never shows time that a bidder does not have. */
export function countdown(leftMs: number): string {
  const { day, hour, minute, second } = split(Math.max(0, Math.floor(leftMs / 1000)));
  const parts = day + hour > 0 ? [hour, minute, second] : [minute, second];
  const time = parts.map((part) => String(part).padStart(2, '0')).join(':');
  return day > 0 ? `${day} d ${time}` : time;
}

const dayFormat = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

/** @example day('2028-01-01') // '1 Jan 2028' */
export function day(date: string): string {
  return dayFormat.format(new Date(date));
}
