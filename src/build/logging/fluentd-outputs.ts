import { parseEndpoint } from '../../props/endpoint';
import type { FluentdOutput } from '../../props/logging';
import type { SecretKeyRef } from '../../props/values';

const PLAIN_IMAGE = 'fluent/fluentd:v1.19.3-debian-2.2';

/** What the sidecar needs in order to write to one kind of output. */
export interface FluentdOutputSetup {
  /** An official image that has the output's plugin. It is absent if there is no such image. */
  readonly officialImage?: string;
  /** The environment variables from which `fluent.conf` reads its secrets. */
  readonly secretVariables?: Readonly<Record<string, SecretKeyRef>>;
  /** The values for this output's section of the `fluent.conf` template. */
  readonly templateValues: object;
  /** Whether each buffer chunk becomes a file of its own. Such an output gets larger chunks, and so fewer files. */
  readonly writesFiles?: boolean;
}

export function buildFluentdOutputSetup(output: FluentdOutput, clusterId: string): FluentdOutputSetup {
  const dailyFolder = (path = '/flink-logs'): string => `${path.replace(/\/+$/, '')}/${clusterId}/%Y-%m-%d/`;
  switch (output.type) {
    case 'stdout':
      return { officialImage: PLAIN_IMAGE, templateValues: {} };
    case 'forward':
      return {
        officialImage: PLAIN_IMAGE,
        secretVariables: output.sharedKey && { SHARED_KEY: output.sharedKey },
        templateValues: { ...output, port: output.port ?? 24224 },
      };
    case 'elasticsearch': {
      const { url, version = 8, indexPrefix = 'flink', login } = output;
      return {
        officialImage: formatFluentdImageWithPlugin(`elasticsearch${version}`),
        secretVariables: login && { PASSWORD: login.password },
        templateValues: { ...parseEndpoint(url), version, indexPrefix, login },
      };
    }
    case 's3': {
      const { credentials } = output;
      return {
        officialImage: formatFluentdImageWithPlugin('s3'),
        secretVariables: credentials && { ACCESS_KEY: credentials.accessKey, SECRET_KEY: credentials.secretKey },
        templateValues: { ...output, dailyFolder: dailyFolder(output.path).slice(1) },
        writesFiles: true,
      };
    }
    case 'hdfs':
      return {
        templateValues: {
          ...parseEndpoint(output.url),
          username: output.username,
          dailyFolder: dailyFolder(output.path),
        },
        writesFiles: true,
      };
  }
}

function formatFluentdImageWithPlugin(plugin: string): string {
  return `fluent/fluentd-kubernetes-daemonset:v1.19.3-debian-${plugin}-1.1`;
}
