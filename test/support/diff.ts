import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { diffDeployments } from '../../src/diff/diff';
import { folderWith } from './check';
import { ROOT } from './cli';

/** What `flinkplan diff` makes of two sets of files, each given as text by path. It runs in this process. */
export async function diff(oldFiles, newFiles, options = {}) {
  const newFolder = folderWith(newFiles);
  const result = await diffDeployments({ path: folderWith(oldFiles) }, { path: newFolder, shownAs: '.' }, options);
  const findings = result.findings.map((finding) => ({
    ...finding,
    file: finding.file.startsWith('/')
      ? relative(join(newFolder, '..'), finding.file).replace(/^[^/]+/, 'old')
      : finding.file,
  }));
  return { ...result, findings, faults: findings.map(({ severity, rule }) => `${severity} ${rule}`) };
}

/** A conf file with these settings, under the name that the release gives it. */
export function confFiles(release, settings) {
  const lines = Object.entries(settings).map(([key, value]) => `${key}: ${value}\n`);
  return {
    [release.startsWith('1.') ? 'flink-conf.yaml' : 'config.yaml']:
      `# flinkplan: flink-version ${release}\n` +
      `jobmanager.memory.process.size: 1600m\ntaskmanager.memory.process.size: 1728m\n${lines.join('')}`,
  };
}

function readRecordedLines(name) {
  const lines = readFileSync(join(ROOT, 'test/recorded', name), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => JSON.parse(line));
}

/** Snapshots that real Flink has taken, each with what Flink's own loader read from it. */
export const RECORDED_SNAPSHOTS = readRecordedLines('snapshots.jsonl');

/** What real Flink did when it was started from one of those snapshots. */
export const RECORDED_RESTORES = readRecordedLines('restores.jsonl');

/** The `_metadata` file of a recorded snapshot. */
export const recordedMetadata = (id) => gunzipSync(readFileSync(join(ROOT, 'test/recorded/snapshots', `${id}.gz`)));
