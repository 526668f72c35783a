/** @type {import('jest').Config} */
module.exports = {
  ...require('./jest.config'),
  roots: ['<rootDir>/test/real'],
  testPathIgnorePatterns: [],
  // Each suite runs several JVMs, and a first run downloads and builds its servers.
  maxWorkers: 1,
  testTimeout: 1_200_000,
  verbose: true,
};
