import { invalid } from '../../../common/refusal';
import { atLine } from '../../../files/input-file';
import { quoted } from '../../../files/plain-text';
import { callBuiltIn, isBuiltIn } from './functions';
import { pick, type Subscript } from './indexing';
import { literalValue } from './literals';
import { applyBinary, applyUnary, range } from './operators';
import type { Expression, Reference, TableLiteral } from './syntax';
import { asMatrix, asScalar, scalar } from './values';
import type { Budget, Matrix, Struct, Value } from './values';

/** Works out expressions. It reads the variables and never changes them. */
export class Evaluator {
  /** What `end` means in the subscript being worked out. */
  private lastPlace: number | null = null;

  constructor(
    private readonly variables: Struct,
    private readonly budget: Budget,
  ) {}

  evaluate(expression: Expression): Value {
    const { budget } = this;
    switch (expression.kind) {
      case 'number':
        return scalar(expression.value);
      case 'text':
        return { kind: 'text', text: expression.value };
      case 'all':
        throw invalid('":" stands for all rows or columns of a table, and there is no table here');
      case 'reference':
        return this.resolve(expression);
      case 'unary': {
        const operand = this.evaluate(expression.operand);
        if (operand.kind === 'cells' && expression.operator === "'") return operand;
        return applyUnary(budget, expression.operator, asMatrix(operand));
      }
      case 'chain':
        return expression.rest.reduce(
          (left, { operator, operand }) =>
            applyBinary(budget, operator, left, this.matrix(operand)),
          this.matrix(expression.first),
        );
      case 'range': {
        const bound = (part: Expression | null) => (part ? asScalar(this.evaluate(part)) : 1);
        return range(budget, bound(expression.from), bound(expression.step), bound(expression.to));
      }
      case 'matrix':
      case 'cells':
        return literalValue(budget, expression, this.formulasOf(expression));
    }
  }

  matrix(expression: Expression): Matrix {
    return asMatrix(this.evaluate(expression));
  }

  subscripts(table: Matrix, expressions: Expression[]): Subscript[] {
    const outer = this.lastPlace;
    const extents = expressions.length === 1 ? [table.numbers.length] : [table.rows, table.columns];
    const subscripts = expressions.map((expression, side) => {
      this.lastPlace = extents[side] ?? 1;
      return expression.kind === 'all' ? null : this.matrix(expression);
    });
    this.lastPlace = outer;
    return subscripts;
  }

  lookUp(path: string[]): Value | undefined {
    let value: Value | undefined = this.variables;
    for (const name of path) value = value?.kind === 'struct' ? value.fields.get(name) : undefined;
    return value;
  }

  private resolve({ path, subscripts }: Reference): Value {
    const variable = this.lookUp(path);
    if (variable && !subscripts) return variable;
    if (variable && subscripts) {
      const table = asMatrix(variable);
      return pick(this.budget, table, this.subscripts(table, subscripts));
    }
    const name = path.join('.');
    if (name === 'end' && this.lastPlace !== null) return scalar(this.lastPlace);
    if (!isBuiltIn(name)) {
      throw invalid(`${quoted(name)} is neither set in this file nor a supported function`);
    }
    const inputs = (subscripts ?? []).map((input) => this.evaluate(input));
    return callBuiltIn(this.budget, name, inputs);
  }

  private formulasOf({ expressions, rowEnds, rowLines }: TableLiteral): Map<number, Value> {
    const values = new Map<number, Value>();
    let row = 0;
    for (const [slot, expression] of expressions) {
      while (rowEnds[row] <= slot) row++;
      try {
        values.set(slot, this.evaluate(expression));
      } catch (error) {
        throw atLine(rowLines[row], error);
      }
    }
    return values;
  }
}
