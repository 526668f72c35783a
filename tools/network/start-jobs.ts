import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { NetworkInput } from '../../src/sizing/network/buffers';
import { Sandbox } from '../testbed/sandbox';
import { harnessJar, runHarness } from './harness';

export interface Trial {
  readonly job: NetworkInput;
  /** On each TaskManager. */
  readonly buffers: number;
  /** Sources send records of this size from their first moment. Without it they keep quiet. */
  readonly busyRecordBytes?: number;
}

export interface Start {
  readonly outcome: 'starts' | 'lacks buffers' | 'fails' | 'hangs';
  /** Per TaskManager of a job that started: the buffers that Flink reserved. */
  readonly reserved?: readonly number[];
  /** Likewise, the sum of the limits that Flink gave the pools. */
  readonly full?: readonly number[];
  readonly cause?: string;
}

export const SEGMENT_SIZE = 'taskmanager.memory.segment-size';

/** Starts each job on a real MiniCluster with exactly that many buffers, all in one JVM. */
export async function startJobs(release: string, trials: readonly Trial[]): Promise<Start[]> {
  const jar = await harnessJar(release, ['StartJobs', 'TopologyJob']);
  const sandbox = await Sandbox.open();
  try {
    const [asked, answered] = [join(sandbox.folder, 'trials.json'), join(sandbox.folder, 'starts.json')];
    const input = trials.map(({ job, ...trial }) => ({ ...job, ...trial, config: withBuffers(job, trial.buffers) }));
    writeFileSync(asked, JSON.stringify(input));
    await runHarness(sandbox, release, jar, ['StartJobs', asked, answered]);
    return JSON.parse(readFileSync(answered, 'utf8')) as Start[];
  } finally {
    await sandbox.close();
  }
}

function withBuffers({ flinkVersion, config }: NetworkInput, buffers: number): NetworkInput['config'] {
  const size = `${buffers * Number.parseInt(String(config[SEGMENT_SIZE] ?? '32kb'))}kb`;
  const prefix = flinkVersion.startsWith('1.9.') ? 'taskmanager.network.memory' : 'taskmanager.memory.network';
  return { ...config, [`${prefix}.min`]: size, [`${prefix}.max`]: size };
}
