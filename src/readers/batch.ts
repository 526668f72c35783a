import { basename, dirname, normalize } from 'node:path';
import { FlinkplanError } from '../flink/error';
import type { FlinkVersion } from '../flink/version';
import type { Plan } from '../plan/plan';
import type { LogFile } from '../plan/reading';
import { directivesIn, type Directives } from './common/directives';
import { isDialect, isFlinks, mayBeConf, planConfAlone, readConfFile, type ConfFile } from './conf/conf-file';
import { planOf } from './file-plan';
import type { Input } from './inputs';
import type { Manifest } from './kubernetes/documents';
import type * as kubernetes from './kubernetes/manifests';
import { isLogFileName, readLogFile } from './log-file';
import type * as shell from './shell/script';
import { loadSource, type Source } from './common/source';
import { chooseVersion } from './common/version';

/* eslint-disable @typescript-eslint/no-require-imports -- a conf file alone needs neither, and start-up is most of its run */
const kubernetesReader = (): typeof kubernetes => require('./kubernetes/manifests') as typeof kubernetes;
const shellReader = (): typeof shell => require('./shell/script') as typeof shell;
/* eslint-enable @typescript-eslint/no-require-imports */

const CALLS_FLINK = /^(?=[^]*?flink)(?=[^]*?(?<![\w.-])run(-application)?\s)|-session\.sh/i;
const IS_MANIFEST = /^(apiVersion|kind|services)[ \t]*:|^\{\s*"(apiVersion|kind)"/m;

/** The files of one run, sorted by kind. They are planned only when all are known, as one may refer to another. */
export class Batch {
  readonly files = new Map<string, { readonly text: string } & Directives>();
  readonly named: string[] = [];
  readonly failures: string[] = [];
  private readonly confs = new Map<string, ConfFile>();
  private readonly logFiles = new Map<string, (LogFile & Pick<Input, 'isNamed'>)[]>();
  private readonly manifests: Manifest[] = [];
  private readonly calls: shell.ScriptCall[] = [];

  constructor(private readonly version?: FlinkVersion) {}

  readonly fail = (error: unknown): void => {
    if (!(error instanceof FlinkplanError)) throw error;
    this.failures.push(error.message);
  };

  async add({ path, isNamed }: Input): Promise<void> {
    const name = basename(path);
    let source: Source;
    try {
      source = loadSource(path);
    } catch (error) {
      // A folder holds all sorts of files.
      if (isNamed || isDialect(name)) throw error;
      return;
    }
    const { file, text } = source;
    if (isNamed) this.named.push(file);
    const isYaml = /\.ya?ml\b/i.test(name);
    const isScript =
      !isYaml &&
      (/\.(ba)?sh\b/i.test(name) ||
        /^#!.*\b(ba|da|k|z)?sh\b/.test(text) ||
        (isNamed && CALLS_FLINK.test(text) && !IS_MANIFEST.test(text) && !name.includes('.')));

    if (isLogFileName(name)) {
      const found = readLogFile(name, this.keep(source)).map((each) => ({ ...each, isNamed }));
      // One among a job's resources is for its tests.
      if (isNamed || !/\bresources\b/.test(file))
        this.logFiles.set(dirname(file), [...(this.logFiles.get(dirname(file)) ?? []), ...found]);
    } else if (isScript) {
      if (!CALLS_FLINK.test(text)) return;
      for (const call of await shellReader().readScript(this.keep(source), this.versionOf(file))) this.calls.push(call);
    } else if (name !== 'flink-conf.yaml' && IS_MANIFEST.test(text)) {
      if (!/flink|jobmanager|taskmanager/i.test(text)) return;
      for (const manifest of kubernetesReader().manifestsIn(this.keep(source), this.fail))
        this.manifests.push(manifest);
    } else if (name === 'flink-conf.yaml' || ((isYaml || isNamed) && mayBeConf(source))) {
      const conf = readConfFile(source, this.version ?? directivesIn(source).version);
      if (name === 'flink-conf.yaml' || isFlinks(conf)) this.confs.set(normalize(this.keep(source).file), conf);
    }
  }

  /** To be called in order: what a script or a workload uses has no plan of its own. */
  planners(): (() => Plan[])[] {
    const used = new Set<string>();
    const logFilesBeside = (file: string): LogFile[] => {
      used.add(dirname(file));
      return this.logFiles.get(dirname(file)) ?? [];
    };
    const ofCall = ({ call, confPath }: shell.ScriptCall): Plan[] => {
      if (confPath) used.add(confPath);
      const conf = confPath ? (this.confs.get(confPath) ?? readConfFile(this.keep(loadSource(confPath)))) : undefined;
      const version = this.versionOf(call.place.file) ?? (conf && this.versionOf(conf.source.file));
      return [shellReader().planCall(call, version, conf, confPath ? logFilesBeside(confPath) : [])];
    };
    const ofConf = (path: string, conf: ConfFile): Plan[] =>
      used.has(path) ? [] : [planConfAlone(conf, this.versionOf(conf.source.file), logFilesBeside(conf.source.file))];
    // Any Java program has such a file, so one on its own is Flink's only if the call says so.
    const ofLogFile = (logFile: LogFile & Pick<Input, 'isNamed'>): Plan[] => {
      const version = logFile.isNamed && !used.has(dirname(logFile.file)) ? this.versionOf(logFile.file) : undefined;
      return version
        ? [planOf({ ...chooseVersion(version), place: logFile, settings: [], roles: [], logFiles: [logFile] })]
        : [];
    };
    return [
      ...this.calls.map((call) => () => ofCall(call)),
      ...[...this.confs].map(
        ([path, conf]) =>
          () =>
            ofConf(path, conf),
      ),
      ...[...this.logFiles.values()].flat().map((logFile) => () => ofLogFile(logFile)),
      ...(this.manifests.length > 0
        ? kubernetesReader().plannersOf(this.manifests, (file) => this.versionOf(file))
        : []),
    ];
  }

  private keep(source: Source): Source {
    this.files.set(source.file, { text: source.text, ...directivesIn(source) });
    return source;
  }

  private versionOf(file: string): FlinkVersion | undefined {
    return this.version ?? this.files.get(file)?.version;
  }
}
