const { availableParallelism } = require('node:os');

const swcOptions = {
  jsc: {
    target: 'es2022',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
  },
  module: { type: 'commonjs' },
};

module.exports = {
  modulePathIgnorePatterns: [
    '<rootDir>/dist/',
    '<rootDir>/headroom-data/',
    '<rootDir>/test-results/',
  ],
  testMatch: ['**/*.spec.ts'],
  transform: { '\\.ts$': ['@swc/jest', swcOptions] },
  moduleNameMapper: {
    '^@headroom/client-sdk$': '<rootDir>/client-sdk/src',
    // A dynamic import names the compiled file.
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  globalSetup: '<rootDir>/test/support/global-setup.ts',
  globalTeardown: '<rootDir>/test/support/global-teardown.ts',
  // Much of a test's time is spent waiting for a server, so no core is kept back.
  maxWorkers: Math.min(availableParallelism(), 4),
  // Jest keeps what every test file loaded. A worker left to grow to gigabytes is slow to exit, and
  // Jest then takes it for one that leaked a handle.
  workerIdleMemoryLimit: '500MB',
  testTimeout: 120_000,
};
