import { parseEndpoint } from '../../props/endpoint';
import type { FluentdOutput } from '../../props/logging';
import type { SecretKeyRef } from '../../props/values';

const CORE_IMAGE = 'fluent/fluentd:v1.19.3-debian-2.2';
const imageWith = (plugin: string): string => `fluent/fluentd-kubernetes-daemonset:v1.19.3-debian-${plugin}-1.1`;

export interface OutputPlan {
  /** An official image that has the plugin, if there is one. */
  readonly image?: string;
  /** The sidecar's environment variables that the template reads. */
  readonly secrets?: Readonly<Record<string, SecretKeyRef>>;
  /** For the output's part of the template. */
  readonly values: object;
  /** Whether a chunk becomes a file of its own, so that it should be large. */
  readonly writesFiles?: boolean;
}

export function outputOf(output: FluentdOutput, clusterId: string): OutputPlan {
  const folder = (path = '/flink-logs'): string => `${path.replace(/\/+$/, '')}/${clusterId}/%Y-%m-%d/`;
  switch (output.type) {
    case 'stdout':
      return { image: CORE_IMAGE, values: {} };
    case 'forward':
      return {
        image: CORE_IMAGE,
        secrets: output.sharedKey && { SHARED_KEY: output.sharedKey },
        values: { ...output, port: output.port ?? 24224 },
      };
    case 'elasticsearch': {
      const { url, version = 8, indexPrefix = 'flink', login } = output;
      return {
        image: imageWith(`elasticsearch${version}`),
        secrets: login && { PASSWORD: login.password },
        values: { ...parseEndpoint(url), version, indexPrefix, login },
      };
    }
    case 's3': {
      const { credentials } = output;
      return {
        image: imageWith('s3'),
        secrets: credentials && { ACCESS_KEY: credentials.accessKey, SECRET_KEY: credentials.secretKey },
        values: { ...output, dailyFolder: folder(output.path).slice(1) },
        writesFiles: true,
      };
    }
    case 'hdfs':
      return {
        values: { ...parseEndpoint(output.url), username: output.username, dailyFolder: folder(output.path) },
        writesFiles: true,
      };
  }
}
