import type { Count, Line, MemorySize, SecretKeyRef, SecretValue, Url } from './values';

/** Written for the library that the Flink version has: Log4j 1 up to 1.10, Log4j 2 after. */
export interface LoggingProps {
  /** Of the root logger. Without it, `'INFO'`. */
  readonly level?: LogLevel;
  /**
   * Levels by logger name, such as `{ 'org.apache.kafka': 'WARN' }`. Without it, all have the root's.
   * @propertyNames { "format": "logger-name" }
   */
  readonly loggers?: Readonly<Record<string, LogLevel>>;
  /**
   * A conversion pattern. Without it, `'%d{yyyy-MM-dd HH:mm:ss,SSS} %-5p %c - %m%n'`.
   * @format log-pattern
   */
  readonly pattern?: string;
  /** Without it, the file rolls at 100 MiB, and ten old ones are kept. */
  readonly rolling?: LogRolling;
  /** Where logs go beside the file. Without it, they stay with the pod or the YARN container. */
  readonly sink?: LogSink;
  /**
   * The URL or path of a Maven repository, for the jars that Flink lacks: logback's, and apache-log4j-extras.
   * Without it, a prop that needs them is an error.
   * @format url-or-path
   */
  readonly mavenRepository?: string;
}

export type LogLevel = 'TRACE' | 'DEBUG' | 'INFO' | 'WARN' | 'ERROR' | 'OFF';

export type LogRolling = SizeRolling | DailyRolling;

export interface SizeRolling {
  readonly type: 'size';
  /** Without it, 100 MiB. */
  readonly size?: MemorySize;
  /** How many old files stay. Without it, ten. */
  readonly keep?: Count;
  /** Gzips old files, for which Log4j 1 needs apache-log4j-extras. Without it, they stay text. */
  readonly compress?: boolean;
}

export interface DailyRolling {
  readonly type: 'daily';
  /** How many old files stay; Log4j 1 can only keep 7 or 31. Without it, all. */
  readonly keep?: Count;
  /** Gzips old files, for which Log4j 1 needs apache-log4j-extras. Without it, they stay text. */
  readonly compress?: boolean;
}

export type LogSink = ElasticsearchSink | FluentdSink;

/** Logback takes Log4j's place, and sends each event straight to Elasticsearch or OpenSearch. */
export interface ElasticsearchSink {
  readonly type: 'elasticsearch';
  /** Such as `'https://search.example.com:9200'`. */
  readonly url: Url;
  /**
   * It may hold a date. Without it, `'flink-%date{yyyy.MM.dd}'`.
   * @format index-pattern
   */
  readonly index?: string;
  /** The whole `Authorization` header, such as `Basic ...` or `ApiKey ...`. Without it, none is sent. */
  readonly authorization?: SecretValue;
  /**
   * Text for every document. Without it, only flinkplan's fields.
   * @propertyNames { "format": "field-name" }
   */
  readonly fields?: Readonly<Record<string, Line>>;
}

/** A sidecar in each pod, which follows Flink's log folder. */
export interface FluentdSink {
  readonly type: 'fluentd';
  readonly output: FluentdOutput;
  /** It must have `sh`, `fluentd` and the output's plugin. Without it, an official one that has; for HDFS there is none. */
  readonly image?: Line;
  /**
   * Text for every record. Without it, only flinkplan's fields.
   * @propertyNames { "format": "field-name" }
   */
  readonly fields?: Readonly<Record<string, Line>>;
  /**
   * Has Flink write stdout and stderr to `.out` and `.err` files, which leaves nothing for `kubectl logs`.
   * Without it, those two reach `kubectl logs` alone.
   */
  readonly captureStdout?: boolean;
  /** Without it, 256 MiB. */
  readonly memory?: MemorySize;
  /**
   * The cores that it requests; it may take up to one. Without it, 0.1.
   * @minimum 0.001
   */
  readonly cpu?: number;
}

export type FluentdOutput =
  { readonly type: 'stdout' } | FluentdForwardOutput | FluentdElasticsearchOutput | FluentdS3Output | FluentdHdfsOutput;

export interface FluentdForwardOutput {
  readonly type: 'forward';
  /** @format host-name */
  readonly host: string;
  /**
   * Without it, 24224.
   * @asType integer
   * @minimum 1
   * @maximum 65535
   */
  readonly port?: number;
  /** Without it, no handshake. */
  readonly sharedKey?: SecretKeyRef;
}

export interface FluentdElasticsearchOutput {
  readonly type: 'elasticsearch';
  readonly url: Url;
  /** The server's major version, which picks the image. Without it, 8. */
  readonly version?: 7 | 8 | 9;
  /**
   * Each day has an index, `<prefix>-yyyy.MM.dd`. Without it, `'flink'`.
   * @format label-name
   */
  readonly indexPrefix?: string;
  /** Without it, no login. */
  readonly login?: { readonly username: Line; readonly password: SecretKeyRef };
}

export interface FluentdS3Output {
  readonly type: 's3';
  /** @format object-name */
  readonly bucket: string;
  /** @format label-name */
  readonly region: string;
  /**
   * Objects go to `<path>/<cluster id>/<day>/`. Without it, `'/flink-logs'`.
   * @format plain-path
   */
  readonly path?: string;
  /** For a store that is not AWS's. Without it, AWS. */
  readonly endpoint?: Url;
  /** Without it, the role of the pod or the node. */
  readonly credentials?: { readonly accessKey: SecretKeyRef; readonly secretKey: SecretKeyRef };
}

export interface FluentdHdfsOutput {
  readonly type: 'hdfs';
  /** The NameNode's WebHDFS address, such as `'http://namenode:9870'`. */
  readonly url: Url;
  /**
   * Files go to `<path>/<cluster id>/<day>/`. Without it, `'/flink-logs'`.
   * @format plain-path
   */
  readonly path?: string;
  /** Without it, WebHDFS's default user. */
  readonly username?: Line;
}
