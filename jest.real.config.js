/** @type {import('jest').Config} */
module.exports = {
  ...require('./jest.config'),
  roots: ['<rootDir>/test/real'],
  testPathIgnorePatterns: [],
  // Each suite runs several JVMs, which mostly wait for each other. A first run downloads and builds its servers.
  maxWorkers: 2,
  testTimeout: 1_200_000,
  verbose: true,
};
