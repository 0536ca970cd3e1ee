const MAX_QUOTED_LENGTH = 40;
const MAX_EXAMPLES = 5;

/** Text from a file, made fit for JSON, PostgreSQL and a terminal: one line, of bounded length. */
export function plainText(text: string, maxLength: number): string {
  const cut = text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
  return cut.replace(/[\p{Cc}\p{Cs}]/gu, ' ').trim();
}

/** A piece of a file, as a message shows it. */
export function quoted(text: string): string {
  return `"${plainText(text, MAX_QUOTED_LENGTH)}"`;
}

/** The first few of a list, and how many more there are. */
export function someOf(items: readonly (string | number)[]): string {
  const shown = items.slice(0, MAX_EXAMPLES).join(', ');
  return items.length > MAX_EXAMPLES ? `${shown} and ${items.length - MAX_EXAMPLES} more` : shown;
}
