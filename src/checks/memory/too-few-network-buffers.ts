import { keyToReport, type ConfigChanges } from '../../flink/configuration';
import { MemoryKey } from '../../flink/memory-keys';
import { formatSize, humanSize, MIB, roundUp } from '../../flink/units';
import { computeBufferPool, type BufferPool } from '../../plan/buffer-pool';
import type { Plan } from '../../plan/plan';
import type { NetworkBuffers } from '../../sizing/network/buffers';
import type { Rule } from '../common/rule';
import { pluralize } from '../common/wording';
import { withChangesToFit, describeMemoryChanges, flinkProcess } from '../common/memory-fixes';

const { network, numberOfBuffers } = MemoryKey.taskManager;
const MOST_EDGES_SHOWN = 12;

export const tooFewNetworkBuffers: Rule = {
  id: 'too-few-network-buffers',
  summary: "A TaskManager has too few network buffers for the job's topology.",
  why: 'Below the minimum the job fails with "Insufficient number of network buffers". Between that and full pools, busy sources can take the spare buffers, and the start times out.',
  example: {
    construct: 'FlinkYarn',
    bad: {
      taskManager: { memory: '2g', slots: 8 },
      job: { jar: '/opt/jobs/clicks.jar', parallelism: 256, topology: { shuffles: 2 } },
    },
    good: {
      taskManager: { memory: { process: '4g', network: 'auto' }, slots: 8 },
      job: { jar: '/opt/jobs/clicks.jar', parallelism: 256, topology: { shuffles: 2 } },
    },
  },

  *check(plan) {
    const need = plan.job?.buffers;
    const pool = computeBufferPool(plan);
    if (!need || !pool || pool.buffers >= need.recommended) return;

    const { required, recommended, unavoidable } = need;
    const measure = pool.buffers < required ? 'required' : 'recommended';
    const verdict =
      pool.buffers < unavoidable
        ? `the job will not start, wherever its tasks are placed: the busiest needs ${required === unavoidable ? required : `${unavoidable} to ${required}`}`
        : pool.buffers < required
          ? `the job fails to start if its tasks are placed badly: the busiest may need ${required}`
          : `the job can time out as it starts under load: the busiest needs ${required}, and takes ${recommended} with full pools`;
    const fix = withChangesToFit(flinkProcess(plan, 'taskManager'), resized(plan, recommended * pool.segment));
    yield {
      severity: pool.buffers < unavoidable ? 'error' : 'warning',
      key: pool.key ?? keyToReport(plan, network.min),
      message: [
        `a TaskManager has ${pool.buffers} network buffers (${describe(pool)}), so ${verdict}`,
        ...edgeLines(need, measure),
      ].join('\n'),
      help: `for ${recommended} buffers, ${describeMemoryChanges(plan, 'taskManager', fix)}`,
      fix,
    };
  },
};

function describe({ bytes, segment, key }: BufferPool): string {
  const bound = { min: 'minimum', max: 'maximum', fraction: 'fraction', numberOfBuffers: 'count' }[
    key?.split('.').at(-1) ?? ''
  ];
  return `${humanSize(bytes)} in ${humanSize(segment)} segments, ${bound ? `decided by the ${bound}, ${key ?? ''}` : 'what the other pools leave'}`;
}

function edgeLines({ edges }: NetworkBuffers, measure: 'required' | 'recommended'): string[] {
  const dearest = edges.toSorted((a, b) => b[measure] - a[measure]);
  const rest = dearest.slice(MOST_EDGES_SHOWN);
  const line = (buffers: number, what: string): string => `${String(buffers).padStart(8)}  ${what}`;
  return [
    ...dearest
      .slice(0, MOST_EDGES_SHOWN)
      .map((edge) =>
        line(edge[measure], `${edge.from} -> ${edge.to} (${edge.exchange}, ${pluralize(edge.channels, 'channel')})`),
      ),
    ...(rest.length > 0
      ? [
          line(
            rest.reduce((sum, edge) => sum + edge[measure], 0),
            pluralize(rest.length, 'more edge'),
          ),
        ]
      : []),
  ];
}

function resized(plan: Plan, bytes: number): ConfigChanges {
  const size = formatSize(roundUp(bytes, MIB));
  return {
    [keyToReport(plan, network.min)]: size,
    [keyToReport(plan, network.max)]: size,
    ...(numberOfBuffers in plan.config && { [numberOfBuffers]: null }),
  };
}
