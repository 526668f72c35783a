import { findActiveOptionParser, findFlag, findTargetFlag, type ClientCall } from '../../flink/command-line';
import { findSetValue, getBooleanIfValid, getString, type Configuration } from '../../flink/configuration';
import { supports } from '../../flink/features';
import { Key } from '../../flink/keys';
import { NO_SUPPORTING_OBJECTS, type NativeTarget } from '../../model/kubernetes-target';
import { NO_LIB_CHANGES } from '../../model/lib-changes';
import type { YarnTarget } from '../../model/yarn-target';
import type { YarnMode } from '../../props/yarn';
import { discardIfHasPlaceholder } from '../common/template';

/** Where a call sends its job, as a value of `execution.target`. Returns `undefined` unless it is YARN or Kubernetes. */
export function findExecutionTarget(call: ClientCall): string | undefined {
  if (!call.program.startsWith('run')) return call.program.replace('.sh', '');
  if (findActiveOptionParser(call) === 'yarn') return findFlag(call, 'yid') ? 'yarn-session' : 'yarn-per-job';
  const target = findTargetFlag(call)?.value;
  return target !== undefined && /^(yarn|kubernetes)-/.test(target) ? target : undefined;
}

/** Whether a call creates a cluster, instead of talking to one that already runs. */
export function startsCluster(call: ClientCall): boolean {
  if (!call.program.startsWith('run')) return !findFlag(call, 'id');
  return /-(per-job|application)$/.test(findExecutionTarget(call) ?? '');
}

/**
 * Describes the YARN or native Kubernetes cluster that a call creates, as far as the call's flags and configuration
 * show. Returns `undefined` if the call creates no cluster.
 */
export function readCallTarget(call: ClientCall, configuration: Configuration): YarnTarget | NativeTarget | undefined {
  if (!startsCluster(call)) return undefined;
  const target = findExecutionTarget(call);
  if (!target?.startsWith('yarn')) return readNativeTarget(configuration);
  if (target === 'yarn-session') return readYarnTarget('session', call, configuration);
  return readYarnTarget(target.endsWith('-application') ? 'application' : 'per-job', call, configuration);
}

export function isDetached(call: ClientCall): boolean {
  return findFlag(call, 'd', 'yd') !== undefined;
}

function readYarnTarget(mode: YarnMode, call: ClientCall, configuration: Configuration): YarnTarget {
  // Old versions have no keys for these options, so the flags are read too.
  const flagValues = (option: string): string[] =>
    call.flags.filter(({ flag }) => flag.key === option).map(({ value }) => value);
  const findValue = (option: string): string | undefined =>
    getString(configuration, option) ?? flagValues(option).at(-1);
  return {
    kind: 'yarn',
    mode,
    detached: mode === 'application' || isDetached(call),
    name: findValue(Key.yarn.name),
    queue: findValue(Key.yarn.queue),
    nodeLabel: findValue(Key.yarn.nodeLabel),
    shipFileFlags: supports(configuration.version, 'yarnOptionsInConf') ? [] : flagValues(Key.yarn.shipFiles),
    requiredFiles: [],
    libChanges: NO_LIB_CHANGES,
  };
}

function readNativeTarget(configuration: Configuration): NativeTarget {
  const keys = Key.kubernetes;
  return {
    kind: 'native',
    submit: 'script',
    clusterId: discardIfHasPlaceholder(findSetValue(configuration, keys.clusterId)),
    namespace: discardIfHasPlaceholder(findSetValue(configuration, keys.namespace)),
    image: discardIfHasPlaceholder(findSetValue(configuration, keys.image)),
    hostNetwork: getBooleanIfValid(configuration, keys.hostNetwork) ?? false,
    pods: {},
    ...NO_SUPPORTING_OBJECTS,
  };
}
