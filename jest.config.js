/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['<rootDir>/test/real/'],
  transform: { '(\\.ts|/unbash/.*\\.js)$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // The shell parser is an ES module, which Jest cannot load as it is.
  transformIgnorePatterns: ['/node_modules/(?!unbash/)'],
  // Synthesis and child processes are slow on a busy machine; no test asserts a duration.
  testTimeout: 120_000,
};
