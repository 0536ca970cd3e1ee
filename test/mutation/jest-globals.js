// Lets Mocha run the pure Jest tests as they are. Jest loads every module anew for each mutant, which
// takes seconds; Mocha keeps them loaded, so that a mutant costs only the tests that reach it.
const { transformSync } = require('@swc/core');
const { expect } = require('expect');
const fastCheck = require('fast-check');
const { bind } = require('jest-each');
const { readFileSync } = require('node:fs');
const Module = require('node:module');
const { join } = require('node:path');
const { transform } = require('../../jest.config');

const SDK_SOURCE = join(__dirname, '../../client-sdk/src/index.ts');
const MAX_PROPERTY_RUNS = 100;

const [[, swcOptions]] = Object.values(transform);
require.extensions['.ts'] = (module, filename) => {
  const { code } = transformSync(readFileSync(filename, 'utf8'), { ...swcOptions, filename });
  module._compile(code, filename);
};

const resolve = Module._resolveFilename;
Module._resolveFilename = (request, parent, ...rest) => {
  if (request === '@headroom/client-sdk') return SDK_SOURCE;
  // A dynamic import names the compiled file.
  const isOwn = parent?.filename?.endsWith('.ts') && request.startsWith('.');
  return resolve(isOwn ? request.replace(/\.js$/, '') : request, parent, ...rest);
};

// A property is tried a few times, always on the same cases, and a failure is not shrunk.
const assert = (property, options) =>
  fastCheck.assert(property, {
    seed: 1,
    ...options,
    numRuns: Math.min(options?.numRuns ?? Infinity, MAX_PROPERTY_RUNS),
    endOnFailure: true,
  });
const brief = { ...fastCheck, assert };
require.cache[require.resolve('fast-check')].exports = {
  ...brief,
  default: brief,
  __esModule: true,
};

// Mocha sets its own globals again before each file, and `each` is added as it does so.
for (const name of ['describe', 'it']) {
  let current;
  Object.defineProperty(globalThis, name, {
    get: () => current,
    set(define) {
      const withoutTimeout = (title, body) => define(title, body);
      current = Object.assign(define, { each: bind(withoutTimeout, false) });
    },
  });
}
globalThis.expect = expect;

// Set-up runs for each test, so that the code it reaches is counted as that test's.
for (const [name, mochas] of Object.entries({
  test: 'it',
  beforeAll: 'beforeEach',
  afterAll: 'afterEach',
})) {
  Object.defineProperty(globalThis, name, { get: () => globalThis[mochas] });
}
