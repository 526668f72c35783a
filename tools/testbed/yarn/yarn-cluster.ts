import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Sandbox, type Server } from '../sandbox';
import { waitFor } from '../wait';
import { readContainers, writeRecordingJava, type Container } from './containers';
import { Daemons } from './daemons';
import { openEdgeNode, type ClusterAccess, type EdgeNode } from './edge-node';
import { hadoop, writeSite, type Properties } from './hadoop';
import { HDFS_SITE, HDFS_URL, startHdfs } from './hdfs';
import { Realm, type KerberosUser } from './kerberos';
import { hasEnded, hasNode, listApplications, requestKill, type Application } from './resource-manager';
import { configureScheduler, YARN_SITE, type Scheduler } from './site';

export interface YarnClusterOptions {
  /** @default 'capacity' */
  readonly scheduler?: Scheduler;
  /** Overrides for yarn-site.xml; `yarn.scheduler.capacity.*` also goes to capacity-scheduler.xml. */
  readonly site?: Properties;
  /** Makes HDFS the default file system, in place of the local one. */
  readonly hdfs?: boolean;
  /** Adds a KDC, and implies `hdfs`. */
  readonly kerberos?: boolean;
}

const YARN = 'org.apache.hadoop.yarn.server';
const CONTAINER_LOGS = 'container-logs';

/** A real ResourceManager and one NodeManager in a sandbox, with the queues `default` and `etl`. */
export class YarnCluster {
  private constructor(
    private readonly access: ClusterAccess,
    private readonly resourceManager: Server,
    private readonly realm: Realm | undefined,
  ) {}

  static async start(options: YarnClusterOptions = {}): Promise<YarnCluster> {
    const jars = await hadoop();
    const sandbox = await Sandbox.open();
    try {
      const realm = options.kerberos ? new Realm(join(sandbox.folder, 'kdc')) : undefined;
      const hdfs = options.hdfs === true || realm !== undefined;
      const confFolder = join(sandbox.folder, 'hadoop-conf');
      const access = { sandbox, hadoop: jars, confFolder, jvmOptions: realm ? [realm.jvmOption] : [] };
      configure(access, { ...options, hdfs }, realm);

      const daemons = new Daemons(sandbox, jars, confFolder, access.jvmOptions);
      await realm?.start(daemons);
      const resourceManager = daemons.start('resourcemanager', `${YARN}.resourcemanager.ResourceManager`);
      daemons.start('nodemanager', `${YARN}.nodemanager.NodeManager`);
      if (hdfs) await startHdfs(daemons);
      await daemons.waitFor('the NodeManager', () => hasNode(sandbox));
      return new YarnCluster(access, resourceManager, realm);
    } catch (error) {
      await sandbox.close();
      throw error;
    }
  }

  get sandbox(): Sandbox {
    return this.access.sandbox;
  }

  /** The path of the yarn-site.xml that daemons and clients read. */
  get yarnSite(): string {
    return join(this.access.confFolder, 'yarn-site.xml');
  }

  get kerberosUser(): KerberosUser {
    if (!this.realm) throw new Error('this cluster was started without Kerberos');
    return this.realm.user;
  }

  edgeNode(flinkVersion: string): Promise<EdgeNode> {
    return openEdgeNode(flinkVersion, this.access);
  }

  /** Oldest first. */
  applications(): Promise<Application[]> {
    return listApplications(this.sandbox);
  }

  /** The newest application of that name, once it is in the wanted state or has ended, for better or worse. */
  waitForApplication(name: string, until: 'ended' | 'RUNNING' = 'ended', timeoutSeconds = 300): Promise<Application> {
    const probe = async (): Promise<Application> => {
      const application = (await this.applications()).findLast((candidate) => candidate.name === name);
      if (application && (hasEnded(application) || application.state === until)) return application;
      throw new Error(application ? `it is ${application.state} ${application.diagnostics}` : 'there is none');
    };
    return waitFor(`application ${name} to be ${until}`, probe, timeoutSeconds);
  }

  /** Those that have started a JVM, running or ended; the JobManager comes first. */
  containers(applicationId: string): Container[] {
    return readContainers(join(this.sandbox.folder, CONTAINER_LOGS, applicationId), this.resourceManager.output());
  }

  /** Asks Flink's REST API of a running application, for example for `/taskmanagers`. */
  async flinkRest<T>(applicationId: string, path: string): Promise<T> {
    const { state, restAddress } = await this.application(applicationId);
    if (state !== 'RUNNING' || !restAddress) throw new Error(`${applicationId} is ${state}, so Flink does not answer`);
    return this.sandbox.getJson<T>(`http://${restAddress}${path}`);
  }

  /** Does nothing to an application that has ended. */
  async kill(applicationId: string): Promise<void> {
    const application = await this.application(applicationId);
    if (hasEnded(application)) return;
    await requestKill(this.sandbox, application);
    await waitFor(`${applicationId} to end`, async () => hasEnded(await this.application(applicationId)));
  }

  close(): Promise<void> {
    return this.sandbox.close();
  }

  private async application(id: string): Promise<Application> {
    const application = (await this.applications()).find((candidate) => candidate.id === id);
    if (!application) throw new Error(`there is no ${id}`);
    return application;
  }
}

function configure(access: ClusterAccess, options: YarnClusterOptions, realm: Realm | undefined): void {
  const { sandbox, confFolder } = access;
  const { scheduler = 'capacity', site = {}, hdfs } = options;
  const containerJava = join(sandbox.folder, 'container-java');
  writeRecordingJava(containerJava, access.hadoop.javaHome, access.jvmOptions);

  mkdirSync(confFolder);
  writeSite(join(confFolder, 'core-site.xml'), {
    'fs.defaultFS': hdfs ? HDFS_URL : 'file:///',
    'hadoop.tmp.dir': join(sandbox.folder, 'data'),
    'ipc.client.connect.retry.interval': '500',
    ...realm?.coreSite,
  });
  if (hdfs) writeSite(join(confFolder, 'hdfs-site.xml'), { ...HDFS_SITE, ...realm?.hdfsSite });
  writeSite(join(confFolder, 'yarn-site.xml'), {
    ...YARN_SITE,
    'yarn.application.classpath': `${confFolder},${access.hadoop.client}`,
    'yarn.nodemanager.log-dirs': join(sandbox.folder, CONTAINER_LOGS),
    'yarn.nodemanager.admin-env.JAVA_HOME': containerJava,
    ...configureScheduler(scheduler, confFolder, site),
    ...realm?.yarnSite,
    ...site,
  });
}
