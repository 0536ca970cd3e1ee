import { invalid } from '../../common/refusal';
import { atLine } from '../../files/input-file';
import { quoted } from '../../files/plain-text';
import type { ScriptResult } from './matlab/interpreter';
import { asMatrix, asScalar, entryOf, type Value } from './matlab/values';

const VERSION_1_OUTPUTS = ['baseMVA', 'bus', 'gen', 'branch'];

/**
 * The case among a script's variables. Version 2 keeps its fields in one struct, of any name.
 * Version 1 returns them as separate tables, in a fixed order.
 */
export class MatpowerCase {
  private readonly structName: string | null;

  constructor(private readonly script: ScriptResult) {
    this.structName = findStruct(script);
  }

  version(): number {
    if (this.structName === null) return 1;
    if (!this.field('version')) return 2;
    return this.read('version', (value) => {
      const version = value.kind === 'text' ? value.text : String(asScalar(value));
      if (Number(version) === 1 || Number(version) === 2) return Number(version);
      throw invalid(`format ${quoted(version)} is not supported, only 1 and 2`);
    });
  }

  field(field: string): Value | undefined {
    const holder = this.script.variables.get(this.structName ?? this.nameOf(field));
    return holder?.kind === 'struct' ? holder.fields.get(field) : holder;
  }

  /** Where the field was set, then where it was changed. */
  linesOf(field: string): number[] {
    return this.script.assignments.get(this.nameOf(field)) ?? [];
  }

  /** Reads a field that must be there. A refusal gets the field's name and line. */
  read<Result>(field: string, reader: (value: Value) => Result): Result {
    const value = this.field(field);
    if (!value) throw invalid(`${this.nameOf(field)} is missing`);
    try {
      return reader(value);
    } catch (error) {
      throw atLine(this.linesOf(field).at(-1), error, this.nameOf(field));
    }
  }

  /** A refusal gets the row's own line, if the row was written out in the file. */
  forEachRow(
    field: string,
    columns: Record<string, number>,
    reader: (cell: (column: number) => number, row: number) => void,
  ): void {
    const needed = Math.max(...Object.values(columns)) + 1;
    const table = this.read(field, (value) => {
      const matrix = asMatrix(value);
      if (matrix.rows === 0 || matrix.columns >= needed) return matrix;
      throw invalid(`it has ${matrix.columns} columns, and needs at least ${needed}`);
    });
    let row = 0;
    const cell = (column: number) => entryOf(table, row, column);
    try {
      for (; row < table.rows; row++) reader(cell, row);
    } catch (error) {
      const line = table.rowLines?.[row] ?? this.linesOf(field).at(-1);
      throw atLine(line, error, `${this.nameOf(field)} row ${row + 1}`);
    }
  }

  private nameOf(field: string): string {
    if (this.structName !== null) return `${this.structName}.${field}`;
    return this.script.outputs[VERSION_1_OUTPUTS.indexOf(field)] ?? field;
  }
}

/** A function says what it returns. In a bare script, the case is the struct that has buses. */
function findStruct({ outputs, variables }: ScriptResult): string | null {
  const [returned] = outputs;
  if (variables.get(returned)?.kind === 'struct') return returned;
  if (outputs.length >= VERSION_1_OUTPUTS.length) return null;
  if (returned) throw invalid(`the function returns ${quoted(returned)}, which is not a case`);

  const [first = null, second] = [...variables]
    .filter(([, value]) => value.kind === 'struct' && value.fields.has('bus'))
    .map(([name]) => name);
  if (first && second) throw invalid(`${quoted(first)} and ${quoted(second)} are both cases`);
  return first;
}
