import { LineFault } from '../../../files/input-file';
import { NumberList } from './plain-numbers';
import type { Scanner } from './scanner';
import { MAX_NESTING, type Expression, type Reference, type TableLiteral } from './syntax';

/** Binary operators, loosest first. The range operator has its place between the two lists. */
const LOGICAL_RANKS = [/\|\|/y, /&&/y, /\|(?!\|)/y, /&(?!&)/y, /[=~!<>]=|[<>]/y];
const ARITHMETIC_RANKS = [/[+-]/y, /\.?[*/]/y];
const POWER = /\.?\^/y;
const PREFIX = /[+-]|[~!](?!=)/y;
const TRANSPOSE = /\.?'/y;
const FIELD = /\.[A-Za-z]\w*/y;
const SIGN_OF_NEXT_ELEMENT = /[+-]\S/y;
const BARE_COLON = /:(?=\s*[,)])/y;

/** Bounds the memory that the tree takes. Plain numbers in tables do not count. */
const MAX_TERMS = 3_000_000;

export class ExpressionParser {
  private depth = 0;
  private terms = 0;
  /** Directly inside brackets a blank can part two elements: `[a -b]` has two, `[a - b]` one. */
  private isInTable = false;

  constructor(private readonly scanner: Scanner) {}

  expression(): Expression {
    return this.ranked(LOGICAL_RANKS, 0, () => this.range());
  }

  reference(): Reference {
    const { scanner } = this;
    this.countTerm();
    const path = [scanner.name()];
    while (scanner.match(FIELD) && !this.startsNextElement()) {
      scanner.expect('.');
      if (path.push(scanner.name()) > MAX_NESTING) throw this.tooDeep();
    }
    const hasSubscripts = scanner.sees('(') && !this.startsNextElement();
    const subscripts = hasSubscripts ? this.nested(false, () => this.subscripts()) : null;
    return { kind: 'reference', path, subscripts };
  }

  /** Runs a part of the parse one level further in. */
  nested<Result>(isInTable: boolean, parse: () => Result): Result {
    if (++this.depth > MAX_NESTING) throw this.tooDeep();
    const outer = this.isInTable;
    this.isInTable = isInTable;
    const result = parse();
    this.isInTable = outer;
    this.depth--;
    return result;
  }

  private ranked(ranks: RegExp[], rank: number, tighter: () => Expression): Expression {
    if (rank === ranks.length) return tighter();
    const operand = () => this.ranked(ranks, rank + 1, tighter);
    return this.chain(operand(), ranks[rank], operand);
  }

  private chain(first: Expression, operators: RegExp, operand: () => Expression): Expression {
    const rest = [];
    for (let operator; (operator = this.scanner.match(operators));) {
      if (this.startsNextElement() && this.scanner.match(SIGN_OF_NEXT_ELEMENT)) break;
      this.scanner.expect(operator);
      rest.push({ operator, operand: operand() });
    }
    return rest.length === 0 ? first : { kind: 'chain', first, rest };
  }

  private range(): Expression {
    const bound = () => this.ranked(ARITHMETIC_RANKS, 0, () => this.signed(() => this.power()));
    const from = bound();
    if (!this.scanner.accept(':')) return from;
    const second = bound();
    if (!this.scanner.accept(':')) return { kind: 'range', from, step: null, to: second };
    return { kind: 'range', from, step: second, to: bound() };
  }

  private signed(unsigned: () => Expression): Expression {
    const operator = this.scanner.take(PREFIX);
    if (operator === null) return unsigned();
    const operand = this.nested(this.isInTable, () => this.signed(unsigned));
    if (operator === '-' && operand.kind === 'number') return { ...operand, value: -operand.value };
    return { kind: 'unary', operator, operand };
  }

  /** `-2^2` is -4, and `2^-1` needs no brackets. */
  private power(): Expression {
    return this.chain(this.transposed(), POWER, () => this.signed(() => this.transposed()));
  }

  private transposed(): Expression {
    const operand = this.primary();
    if (!this.scanner.match(TRANSPOSE) || this.startsNextElement()) return operand;
    this.scanner.take(TRANSPOSE);
    return { kind: 'unary', operator: "'", operand };
  }

  private primary(): Expression {
    const { scanner } = this;
    const value = scanner.number();
    if (value !== null) {
      this.countTerm();
      return { kind: 'number', value };
    }
    if (scanner.peekName()) return this.reference();
    this.countTerm();
    if (scanner.sees("'") || scanner.sees('"')) return { kind: 'text', value: scanner.string() };
    if (scanner.accept('[')) return this.nested(true, () => this.table('matrix', ']'));
    if (scanner.accept('{')) return this.nested(true, () => this.table('cells', '}'));
    if (!scanner.accept('(')) throw scanner.unexpected('a value');
    const inner = this.nested(false, () => this.expression());
    scanner.expect(')');
    return inner;
  }

  private subscripts(): Expression[] {
    const { scanner } = this;
    scanner.expect('(');
    if (scanner.accept(')')) return [];
    const subscripts: Expression[] = [];
    do {
      this.countTerm();
      subscripts.push(scanner.take(BARE_COLON) ? { kind: 'all' } : this.expression());
    } while (scanner.accept(','));
    scanner.expect(')');
    return subscripts;
  }

  private table(kind: TableLiteral['kind'], closer: string): TableLiteral {
    const { scanner } = this;
    const firstLine = scanner.line;
    const expressions = new Map<number, Expression>();
    const rowEnds: number[] = [];
    const rowLines: number[] = [];
    const numbers = new NumberList();
    let isRowOpen = false;
    let isAfterComma = false;

    for (;;) {
      const next = scanner.peek();
      if (next === '') throw new LineFault(firstLine, `this table is not closed by "${closer}"`);
      if (next === ';' || next === '\n' || next === closer) {
        scanner.accept(next);
        if (isRowOpen) rowEnds.push(numbers.length);
        isRowOpen = isAfterComma = false;
        if (next === closer) break;
        continue;
      }
      if (next === ',' && isRowOpen && !isAfterComma) {
        isAfterComma = scanner.accept(',');
        continue;
      }
      if (!isRowOpen) {
        this.countTerm();
        rowLines.push(scanner.line);
      } else if (!isAfterComma && !scanner.followsBlank) throw scanner.unexpected('a blank or ","');
      isRowOpen = true;
      isAfterComma = false;
      if (!scanner.plainNumbers(numbers)) numbers.push(this.element(numbers.length, expressions));
    }
    return { kind, numbers: numbers.view(), expressions, rowEnds, rowLines };
  }

  /** Returns the element's number, or files it under its slot if it has to be worked out. */
  private element(slot: number, expressions: Map<number, Expression>): number {
    const termsBefore = this.terms;
    const element = this.expression();
    if (element.kind === 'number') {
      this.terms = termsBefore;
      return element.value;
    }
    expressions.set(slot, element);
    return NaN;
  }

  private startsNextElement(): boolean {
    return this.isInTable && this.scanner.followsBlank;
  }

  countTerm(): void {
    if (++this.terms > MAX_TERMS) {
      throw this.scanner.fault(`the file has more than ${MAX_TERMS} rows, names and formula terms`);
    }
  }

  private tooDeep(): LineFault {
    return this.scanner.fault(`this is nested more than ${MAX_NESTING} levels deep`);
  }
}
