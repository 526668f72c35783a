import type { Sandbox } from '../sandbox';

export type ApplicationState =
  'NEW' | 'NEW_SAVING' | 'SUBMITTED' | 'ACCEPTED' | 'RUNNING' | 'FINISHED' | 'FAILED' | 'KILLED';

export interface Application {
  readonly id: string;
  readonly name: string;
  readonly user: string;
  /** The fair scheduler says `root.etl` where the capacity scheduler says `etl`. */
  readonly queue: string;
  /** Sorted. YARN turns them to lower case. */
  readonly tags: readonly string[];
  readonly priority: number;
  readonly state: ApplicationState;
  readonly finalStatus: 'UNDEFINED' | 'SUCCEEDED' | 'FAILED' | 'KILLED' | 'ENDED';
  readonly diagnostics: string;
  /** `host:port` of Flink's REST API, once the JobManager has registered. */
  readonly restAddress?: string;
}

interface Report extends Omit<Application, 'tags' | 'restAddress'> {
  readonly applicationTags: string;
  readonly amRPCAddress?: string;
}

const API = 'http://localhost:8088/ws/v1/cluster';

export function hasEnded({ state }: Application): boolean {
  return state === 'FINISHED' || state === 'FAILED' || state === 'KILLED';
}

export async function hasNode(sandbox: Sandbox): Promise<boolean> {
  const { clusterMetrics } = await sandbox.getJson<{ clusterMetrics: { activeNodes: number } }>(`${API}/metrics`);
  return clusterMetrics.activeNodes > 0;
}

export async function listApplications(sandbox: Sandbox): Promise<Application[]> {
  const { apps } = await sandbox.getJson<{ apps: { app?: Report[] } | null }>(`${API}/apps`);
  return (apps?.app ?? []).map(applicationOf).sort((a, b) => a.id.localeCompare(b.id));
}

export async function requestKill(sandbox: Sandbox, { id, user }: Application): Promise<void> {
  const curl = ['curl', '--silent', '--show-error', '--fail-with-body', '--noproxy', '*', '-m', '30'] as const;
  const request = ['-X', 'PUT', '-H', 'Content-Type: application/json', '--data', '{"state":"KILLED"}'];
  await sandbox.run([...curl, ...request, `${API}/apps/${id}/state?user.name=${user}`]);
}

function applicationOf(report: Report): Application {
  const { id, name, user, queue, priority, state, finalStatus, diagnostics } = report;
  const tags = report.applicationTags.split(',').filter(Boolean).sort();
  // Flink registers its REST port as the RPC port.
  return { id, name, user, queue, tags, priority, state, finalStatus, diagnostics, restAddress: report.amRPCAddress };
}
