import type { Dialect } from '../../flink/conf-file';
import { appendDeferred } from '../deferred-script';
import type { DeferredSetting } from '../plan';
import { mergePods } from './merge';
import { CONF_FOLDER, FLINK_HOME } from './paths';
import {
  CONF_VOLUME,
  inMainContainer,
  escapeVariableReferences,
  findMainContainer,
  mountedVolume,
  envVariable,
  type Container,
  type Pod,
} from './pod';
import type { Preparation } from './preparation';

const JARS = { name: 'prepared', mountPath: '/prepared' };
const CONF = { name: 'completed-conf', mountPath: `${FLINK_HOME}/completed-conf` };

/** Adds the init container that fills the folders. It runs last, and sees what Flink's container sees. */
export function withPreparedFolders(pod: Pod, preparations: readonly Preparation[]): Pod {
  if (preparations.length === 0) return pod;
  const script = preparations.flatMap(({ folder, commands }) => [
    `mkdir -p ${JARS.mountPath}/${folder} && cd "$_"`,
    ...commands,
  ]);
  const volumeMounts = preparations.map(({ folder }) => ({
    name: JARS.name,
    mountPath: `${FLINK_HOME}/${folder}`,
    subPath: folder,
    readOnly: true,
  }));
  return mergePods(
    pod,
    initContainer(pod, script, { name: 'prepare-jars', volumeMounts: [JARS] }),
    inMainContainer({ volumeMounts }, { volumes: [{ name: JARS.name, emptyDir: {} }] }),
  );
}

/** Flink expands no variables in its conf file, so an init container completes a copy of the folder, in memory. */
export function withDeferredSettings(pod: Pod, dialect: Dialect, settings: readonly DeferredSetting[]): Pod {
  if (settings.length === 0) return pod;
  const variableOf = (setting: DeferredSetting): string =>
    typeof setting.value === 'object' && 'env' in setting.value
      ? setting.value.env
      : `SETTING_${settings.indexOf(setting) + 1}`;
  const env = settings.flatMap((setting) =>
    typeof setting.value === 'object' && 'secret' in setting.value
      ? [envVariable(variableOf(setting), setting.value)]
      : [],
  );
  const script = [
    `cp --dereference --no-preserve=mode ${CONF_FOLDER}/* ${CONF.mountPath}`,
    `conf_file=${CONF.mountPath}/${dialect}`,
    'echo >>"$conf_file"',
    ...appendDeferred(dialect, settings, variableOf),
  ];
  return mergePods(
    pod,
    initContainer(pod, script, {
      name: 'complete-conf',
      env,
      volumeMounts: [{ name: CONF_VOLUME, mountPath: CONF_FOLDER, readOnly: true }, CONF],
    }),
    mountedVolume(CONF.name, { emptyDir: { medium: 'Memory' } }, { mountPath: CONF.mountPath, readOnly: true }),
    inMainContainer({ env: [envVariable('FLINK_CONF_DIR', CONF.mountPath)] }),
  );
}

function initContainer(pod: Pod, script: readonly string[], own: Container): Pod {
  const { image, imagePullPolicy, env, envFrom, volumeMounts, securityContext }: Partial<Container> =
    findMainContainer(pod) ?? {};
  const command = ['bash', '-c', escapeVariableReferences(['set -euo pipefail', ...script, ''].join('\n'))];
  // A ResourceQuota refuses a pod with a container that states none. They run before Flink, so they add nothing.
  const resources = { requests: { cpu: '100m', memory: '64Mi' }, limits: { cpu: '1', memory: '256Mi' } };
  const likeMain = {
    name: own.name,
    image,
    imagePullPolicy,
    command,
    env,
    envFrom,
    resources,
    volumeMounts,
    securityContext,
  };
  return mergePods({ spec: { initContainers: [likeMain] } }, { spec: { initContainers: [own] } });
}
