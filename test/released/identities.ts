import { parseAllDocuments } from 'yaml';

/** The Flink keys by which a restarted job finds its state, under each name that they have had. */
const STATE_KEY =
  /^(high-availability(\.(type|cluster-id|storageDir|zookeeper\.(quorum|path\.root)))?|kubernetes\.(cluster-id|namespace)|state\.backend(\.type)?|state\.(checkpoints|savepoints)\.dir|execution\.checkpointing\.(dir|savepoint-dir)|jobmanager\.archive\.fs\.dir|yarn\.application\.name)$/;

const stateLines = (conf) => conf.split('\n').filter((line) => STATE_KEY.test(line.split(': ')[0]));
const savepointLines = (script) => script.match(/^savepoint=.*/gm) ?? [];

/**
 * Everything in an output folder that a running job depends on, one fact a line: resource names, selectors, job ids,
 * HA ids, state paths, and the savepoint to start from.
 */
export function identitiesIn(files) {
  return Object.entries(files).flatMap(([path, text]) => {
    if (path.endsWith('.k8s.yaml')) {
      return parseAllDocuments(text, { version: '1.1' }).flatMap((document) => identitiesOfObject(document.toJS()));
    }
    if (/conf\/(flink-conf|config)\.yaml$/.test(path)) return stateLines(text).map((line) => `${path} ${line}`);
    return path.endsWith('.sh') ? savepointLines(text).map((line) => `${path} ${line}`) : [];
  });
}

function identitiesOfObject({ kind, metadata, data = {}, spec = {} }) {
  const { args = [], command = [] } = spec.template?.spec.containers[0] ?? {};
  const flagWithValue = (flag) => (args.includes(flag) ? [`${flag} ${args[args.indexOf(flag) + 1]}`] : []);
  const operatorConf = Object.entries(spec.flinkConfiguration ?? {}).map(([key, value]) => `${key}: ${value}`);
  const facts = [
    ...(spec.selector ? [`selector ${JSON.stringify(spec.selector)}`] : []),
    ...(spec.volumeClaimTemplates ?? []).map((claim) => `claim ${claim.metadata.name}`),
    ...stateLines(data['config.yaml'] ?? data['flink-conf.yaml'] ?? operatorConf.join('\n')),
    ...flagWithValue('--job-id'),
    ...flagWithValue('--fromSavepoint'),
    ...savepointLines(command.at(-1) ?? ''),
    ...(spec.job?.initialSavepointPath ? [`initialSavepointPath ${spec.job.initialSavepointPath}`] : []),
  ];
  const name = `${kind} ${metadata.namespace}/${metadata.name}`;
  return [name, ...facts.map((fact) => `${name} ${fact}`)];
}
