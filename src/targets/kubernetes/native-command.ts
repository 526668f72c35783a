import { toLocalPath } from '../../flink/file-systems';
import { Key } from '../../flink/keys';
import { ROLES, type Role } from '../../flink/memory-keys';
import type { Plan } from '../../plan/plan';
import { shellWord } from '../../text/shell-quoting';
import { applicationAction, flag, type FlinkCommand } from '../script';

export function podTemplateFile(role: Role): string {
  return `${role.toLowerCase()}-pod.yaml`;
}

/** How Flink names a jar that is inside the pod. */
export function jarUri(jar: string): string {
  const path = toLocalPath(jar);
  return path === undefined ? jar : `local://${path.split('/').map(encodeURIComponent).join('/')}`;
}

/** The command that creates the cluster, in `$namespace`. */
export function nativeCommand(plan: Plan): FlinkCommand {
  const placement = [
    `"-D${Key.kubernetes.namespace}=$namespace"`,
    ...ROLES.map((role) => `"-D${Key.kubernetes.podTemplate[role]}=$FLINK_CONF_DIR/${podTemplateFile(role)}"`),
  ];
  const { job } = plan;
  if (!job) return { program: 'kubernetes-session.sh', lines: placement };
  const lines = [
    ...placement,
    '"${restore[@]}"',
    ...flag('-c', job.mainClass),
    shellWord(jarUri(job.jar)),
    ...job.args.map(shellWord),
  ];
  return { program: 'flink', lines: [`${applicationAction(plan)} -t kubernetes-application`, ...lines] };
}
