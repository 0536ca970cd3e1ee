import type { OutageInput } from '@headroom/client-sdk';

// Branches as a planner types them: 12, 101-102, 115-121/2.

const OUTAGE = /^(\d+)(?:\s*[-–]\s*(\d+)(?:\s*\/\s*(\d+))?)?$/;

function entriesOf(text: string): string[] {
  return text
    .split(/[,;]/)
    .map((entry) => entry.trim())
    .filter((entry) => entry !== '');
}

export function outagesFault(text: string): string | null {
  const wrong = entriesOf(text).find((entry) => !OUTAGE.test(entry));
  return wrong === undefined ? null : `“${wrong}” is neither a branch number nor a pair of buses`;
}

export function toOutages(text: string): OutageInput[] {
  return entriesOf(text).map((entry) => {
    const [from, to, circuit] = entry.split(/\D+/).map(Number) as [number, number?, number?];
    return to === undefined ? from : { from, to, circuit };
  });
}

export function fromOutages(outages: OutageInput[]): string {
  const written = (outage: OutageInput) =>
    typeof outage === 'number'
      ? outage
      : `${outage.from}-${outage.to}${outage.circuit ? `/${outage.circuit}` : ''}`;
  return outages.map(written).join(', ');
}
