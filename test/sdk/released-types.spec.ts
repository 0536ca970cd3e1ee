import * as current from '@headroom/client-sdk';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { unpackSdk } from '../support/released-sdk';
import { tempFolder } from '../support/server';
import { COMPILER_OPTIONS, typeChanges } from './type-changes';

const FIXTURES = join(__dirname, '../fixtures');
const CURRENT_TYPES = join(__dirname, '../../client-sdk/dist/index.d.ts');

describe.each(readdirSync(FIXTURES).filter((name) => name.startsWith('mid-round-')))(
  "today's SDK, beside that of %s",
  (name) => {
    let released;
    beforeAll(() => (released = unpackSdk(join(FIXTURES, name))));

    it('has every function, class and constant', () => {
      const kindsIn = (sdk) => Object.entries(sdk).map(([key, value]) => `${key} ${typeof value}`);
      const kinds = kindsIn(jest.requireActual(released));
      expect(kinds).toContain('runBot function');
      expect(kinds.filter((kind) => !kindsIn(current).includes(kind))).toEqual([]);
    });

    it('has every type, with all that could be read from it or passed as it', () => {
      expect(typeChanges(join(released, 'dist/index.d.ts'), CURRENT_TYPES)).toEqual([]);
    });

    it("compiles that release's program", () => {
      const path = join(FIXTURES, name, 'program.ts');
      const paths = { '@headroom/client-sdk': [CURRENT_TYPES] };
      const program = ts.createProgram([path], { ...COMPILER_OPTIONS, paths });
      const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
      expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText))).toEqual(
        [],
      );
    });
  },
);

it('tells a breaking change of types from a harmless one', () => {
  const declared = (text) => {
    const path = join(tempFolder(), 'index.d.ts');
    writeFileSync(path, text);
    return path;
  };
  const before = declared(`
    export type Gone = string;
    export type Code = 'a' | 'b';
    export interface Round { price: string; bids: { amount: string }[]; holder: number; note?: string }
    export class Client { get(id: string, code: Code): Promise<{ id: string }>; close(): void }`);
  const after = declared(`
    export type Code = 'a' | 'c';
    export interface Round { price: string | null; bids: { amount: number }[]; holder: number; extra: 1; more?: 1 }
    export class Client { get(id: string | number, code: Code, why: string): Promise<{}>; open(): void }`);
  expect(typeChanges(before, after).sort()).toEqual([
    'Client.close is gone',
    'Client.get needs more arguments',
    'Client.get()[].id is gone',
    'Client.get(code) may no longer be "b"',
    'Code may no longer be "b"',
    'Gone is not exported',
    'Round.bids[].amount may no longer be string',
    'Round.extra is now required',
    'Round.note is gone',
    'Round.price may now be missing',
  ]);
});
