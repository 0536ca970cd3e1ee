/** What one part of the verifier checked and could not, in sentences. `false` stands for none. */
export interface Findings {
  checked?: (string | false)[];
  notChecked?: (string | false)[];
}

export function gathered(parts: Findings[], list: keyof Findings): string[] {
  return parts.flatMap((part) => part[list] ?? []).filter((sentence) => sentence !== false);
}

/** @example counted(1200, 'entry', 'entries') // '1,200 entries' */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}
