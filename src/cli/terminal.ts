import Table from 'cli-table3';

export type Cell = string | number;

const BORDER_PARTS = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
  'left',
  'left-mid',
  'mid',
  'mid-mid',
  'right',
  'right-mid',
];
const NO_BORDERS = { ...Object.fromEntries(BORDER_PARTS.map((part) => [part, ''])), middle: '  ' };

/** Names come from users, and must not be able to move the cursor or recolour the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}

/** Columns of figures are aligned right, and the rest left. */
export function table(header: string[], rows: Cell[][]): string {
  const isFigure = (cell: Cell) => /^[-+]?[\d,.]*%?$/.test(String(cell));
  const grid = new Table({
    head: header,
    colAligns: header.map((_, i) => (rows.every((row) => isFigure(row[i])) ? 'right' : 'left')),
    chars: NO_BORDERS,
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
  });
  for (const row of rows) grid.push(row.map((cell) => printable(String(cell))));
  return grid.toString().replace(/ +$/gm, '');
}

/** The result, on standard output, with an empty line between sections. */
export function print(...sections: string[]): void {
  process.stdout.write(`${printable(sections.filter(Boolean).join('\n\n'))}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Progress and warnings go to standard error, so that `--json` stays clean. */
export function inform(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}
