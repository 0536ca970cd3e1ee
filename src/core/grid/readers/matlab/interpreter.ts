import { invalid } from '../../../common/refusal';
import { atLine } from '../../../files/input-file';
import { quoted } from '../../../files/plain-text';
import { COLUMN_NAMES } from './column-names';
import { Evaluator } from './evaluator';
import { put, remove } from './indexing';
import { parseScript } from './script-parser';
import type { Expression, Reference, Statement } from './syntax';
import { asMatrix, Budget, emptyMatrix, scalar, type Struct, type Value } from './values';

const PRINTING_FUNCTIONS = ['disp', 'display', 'fprintf', 'printf', 'warning'];
const DEFINE_CONSTANTS_COST = 1_000;

export interface ScriptResult {
  /** The names that the file's function returns. */
  outputs: string[];
  variables: Map<string, Value>;
  /** The lines on which each variable or field was set or changed, by its full name. */
  assignments: Map<string, number[]>;
}

/** Works out a case file's variables. Nothing is executed: what is not understood is refused. */
export function interpret(text: string): ScriptResult {
  const { outputs, body } = parseScript(text);
  const interpreter = new Interpreter(new Budget(text.length));
  interpreter.run(body);
  return { outputs, variables: interpreter.variables.fields, assignments: interpreter.assignments };
}

class Interpreter {
  readonly variables: Struct = { kind: 'struct', fields: new Map() };
  readonly assignments = new Map<string, number[]>();
  private readonly evaluator: Evaluator;
  private hasReturned = false;

  constructor(private readonly budget: Budget) {
    this.evaluator = new Evaluator(this.variables, budget);
  }

  run(statements: Statement[]): void {
    for (const statement of statements) {
      if (this.hasReturned) return;
      try {
        this.perform(statement);
      } catch (error) {
        throw atLine(statement.line, error);
      }
    }
  }

  private perform(statement: Statement): void {
    switch (statement.kind) {
      case 'assign':
        return this.assign(statement.target, statement.value, statement.line);
      case 'unpack':
        return this.unpack(statement.names, statement.source);
      case 'call':
        return this.call(statement.call);
      case 'if': {
        const taken = statement.branches.find(
          ({ condition }) => !condition || this.holds(condition),
        );
        return this.run(taken?.body ?? []);
      }
      case 'return':
        this.hasReturned = true;
    }
  }

  private holds(condition: Expression): boolean {
    const { numbers } = this.evaluator.matrix(condition);
    this.budget.spend(numbers.length);
    if (numbers.some(Number.isNaN)) throw invalid('this condition is not a number');
    return numbers.length > 0 && !numbers.includes(0);
  }

  private assign({ path, subscripts }: Reference, source: Expression, line: number): void {
    const { budget, evaluator } = this;
    this.noteAssignment(path.join('.'), line);
    const evaluated = evaluator.evaluate(source);
    const value = source.kind === 'reference' ? budget.copy(evaluated) : evaluated;
    if (!subscripts) return this.store(path, value);

    const table = asMatrix(evaluator.lookUp(path) ?? emptyMatrix());
    const places = evaluator.subscripts(table, subscripts);
    const isDeletion = source.kind === 'matrix' && source.numbers.length === 0;
    this.store(
      path,
      isDeletion ? remove(budget, table, places) : put(budget, table, places, asMatrix(value)),
    );
  }

  private unpack(names: string[], source: Reference): void {
    const name = source.path.join('.');
    const columns = COLUMN_NAMES.get(name);
    if (columns && names.length > columns.length) {
      throw invalid(`${name} gives ${columns.length} values, not ${names.length}`);
    }
    if (!columns && !(name === 'size' && names.length === 2)) throw unsupported(name);
    const values = columns?.map(([, number]) => number) ?? this.evaluator.matrix(source).numbers;
    if (values.length < names.length) throw unsupported(name);
    names.forEach((target, i) => this.store([target], scalar(values[i])));
  }

  private call(call: Reference): void {
    const name = call.path.join('.');
    if (name === 'define_constants') {
      for (const [column, number] of [...COLUMN_NAMES.values()].flat()) {
        this.store([column], scalar(number));
      }
      this.budget.spend(DEFINE_CONSTANTS_COST);
    } else if (PRINTING_FUNCTIONS.includes(name)) {
      for (const input of call.subscripts ?? []) this.evaluator.evaluate(input);
    } else if (!this.evaluator.lookUp(call.path)) throw unsupported(name);
    else this.evaluator.evaluate(call);
  }

  private store(path: string[], value: Value): void {
    let { fields } = this.variables;
    for (const name of path.slice(0, -1)) {
      let owner = fields.get(name);
      if (!owner || (owner.kind === 'matrix' && owner.numbers.length === 0)) {
        fields.set(name, (owner = { kind: 'struct', fields: new Map() }));
      }
      if (owner.kind !== 'struct') throw invalid(`${quoted(name)} is not a struct`);
      fields = owner.fields;
    }
    fields.set(path[path.length - 1], value);
  }

  private noteAssignment(name: string, line: number): void {
    const lines = this.assignments.get(name) ?? [];
    lines.push(line);
    this.assignments.set(name, lines);
  }
}

function unsupported(name: string) {
  return invalid(`${quoted(name)} could change the data, and is not supported`);
}
