import type { Daemons } from './daemons';
import type { Properties } from './hadoop';

const NAME_NODE = 'org.apache.hadoop.hdfs.server.namenode.NameNode';

export const HDFS_URL = 'hdfs://localhost:8020';

export const HDFS_SITE: Properties = {
  'dfs.replication': '1',
  'dfs.permissions.enabled': 'false',
  'dfs.heartbeat.interval': '1s',
  'dfs.namenode.http-address': 'localhost:9870',
  'dfs.datanode.hostname': 'localhost',
};

export async function startHdfs(daemons: Daemons): Promise<void> {
  await daemons.run(NAME_NODE, '-format', '-nonInteractive');
  daemons.start('namenode', NAME_NODE);
  const dataNode = daemons.start('datanode', 'org.apache.hadoop.hdfs.server.datanode.DataNode');
  await daemons.waitFor('the DataNode', () => dataNode.output().includes('Successfully sent block report'));
}
