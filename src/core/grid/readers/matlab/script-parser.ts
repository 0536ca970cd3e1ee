import { atLine, LineFault } from '../../../files/input-file';
import { ExpressionParser } from './expression-parser';
import { Scanner } from './scanner';
import type { Expression, Script, Statement } from './syntax';

const BLOCK_ENDS = ['end', 'endif', 'endfunction', 'else', 'elseif', 'function'];
const UNSUPPORTED_KEYWORDS = ['for', 'parfor', 'while', 'do', 'switch', 'try', 'global'];
const SEPARATORS = [';', ',', '\n'];
/** Commands that only touch the screen, whose words are not expressions. */
const SCREEN_COMMAND =
  /(?:clc|close +all|format(?: +\w+){0,2}|warning +o(?:n|ff))(?= *(?:[;,%\n]|$))/y;
const CLEAR_ALL = /clear(?: +all)?(?= *[;,%\n])/y;

export function parseScript(text: string): Script {
  const scanner = new Scanner(text);
  try {
    return new ScriptParser(scanner).script();
  } catch (error) {
    throw atLine(scanner.line, error);
  }
}

class ScriptParser {
  private readonly expressions: ExpressionParser;

  constructor(private readonly scanner: Scanner) {
    this.expressions = new ExpressionParser(scanner);
  }

  script(): Script {
    const { scanner } = this;
    do this.skipSeparators();
    while (scanner.take(CLEAR_ALL));
    const isFunction = this.acceptWord('function');
    const outputs = isFunction ? this.signature() : [];
    const body = this.block();
    if (isFunction && (this.acceptWord('end') || this.acceptWord('endfunction'))) {
      this.skipSeparators();
    }
    // Further functions run only if they are called, and a call to one is refused.
    if (scanner.peek() !== '' && !(isFunction && this.acceptWord('function'))) {
      throw scanner.unexpected('the end of the file');
    }
    return { outputs, body };
  }

  private signature(): string[] {
    const { scanner } = this;
    const outputs = scanner.sees('[') ? this.nameList() : [scanner.name()];
    const hasOutputs = scanner.accept('=');
    // The function's own name is never used, and is often a file name that MATLAB would refuse.
    scanner.take(/[^(;,%\n]*(?:\([^)\n]*\))?/y);
    return hasOutputs ? outputs : [];
  }

  private block(): Statement[] {
    const statements: Statement[] = [];
    for (;;) {
      this.skipSeparators();
      const word = this.scanner.peekName() ?? '';
      if (this.scanner.peek() === '' || BLOCK_ENDS.includes(word)) return statements;
      if (UNSUPPORTED_KEYWORDS.includes(word)) {
        throw this.scanner.fault(`"${word}" could change the data, and is not supported`);
      }
      statements.push(this.statement());
      const next = this.scanner.peek();
      if (next !== '' && !SEPARATORS.includes(next) && this.scanner.peekName() !== 'end') {
        throw this.scanner.unexpected('the end of the statement');
      }
    }
  }

  private statement(): Statement {
    const { scanner, expressions } = this;
    const { line } = scanner;
    expressions.countTerm();
    if (this.acceptWord('return')) return { kind: 'return', line };
    if (this.acceptWord('if')) return expressions.nested(false, () => this.conditional(line));
    if (scanner.sees('[')) {
      const names = this.nameList();
      scanner.expect('=');
      return { kind: 'unpack', line, names, source: expressions.reference() };
    }
    if (!scanner.peekName()) throw scanner.unexpected('a statement');
    const target = expressions.reference();
    if (!scanner.accept('=')) return { kind: 'call', line, call: target };
    return { kind: 'assign', line, target, value: expressions.expression() };
  }

  private conditional(line: number): Statement {
    const branches: { condition: Expression | null; body: Statement[] }[] = [];
    do branches.push({ condition: this.expressions.expression(), body: this.block() });
    while (this.acceptWord('elseif'));
    if (this.acceptWord('else')) branches.push({ condition: null, body: this.block() });
    if (!this.acceptWord('end') && !this.acceptWord('endif')) {
      throw new LineFault(line, 'this "if" is not closed by "end"');
    }
    return { kind: 'if', line, branches };
  }

  private nameList(): string[] {
    const { scanner } = this;
    const names: string[] = [];
    scanner.expect('[');
    while (!scanner.accept(']')) {
      this.expressions.countTerm();
      names.push(scanner.accept('~') ? '~' : scanner.name());
      scanner.accept(',');
    }
    return names;
  }

  private acceptWord(word: string): boolean {
    return this.scanner.peekName() === word && this.scanner.accept(word);
  }

  private skipSeparators(): void {
    const { scanner } = this;
    while (SEPARATORS.some((mark) => scanner.accept(mark)) || scanner.take(SCREEN_COMMAND));
  }
}
