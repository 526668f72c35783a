import { keyInUse, getString } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { highAvailabilityKind } from '../../plan/concerns/high-availability';
import type { Plan } from '../../plan/plan';
import type { Rule } from '../common/rule';
import { isFromProps, settingName } from '../common/wording';

/** Something that only one deployment may use. Equal `identity` means the same thing. */
interface Claim {
  readonly identity: string;
  readonly what: string;
  readonly key: string;
}

export const sharedState: Rule = {
  id: 'shared-state',
  summary: 'Two deployments of one app share an HA id or a state directory.',
  why: "They would take each other's leadership and jobs, or overwrite and clean up each other's checkpoints.",
  example: {
    construct: 'FlinkYarn',
    beside: { state: { checkpoints: { directory: 'hdfs:///flink/checkpoints' } } },
    bad: { state: { checkpoints: { directory: 'hdfs:///flink/checkpoints' } } },
    good: { state: { directory: 'hdfs:///flink' } },
  },

  *checkApp(plans) {
    const owners = new Map<string, Plan>();
    // Files that are checked together may be for different clusters, or be copies of one another.
    for (const plan of plans.filter(isFromProps)) {
      const claims = claimsOf(plan);
      const taken = claims.find(({ identity }) => owners.has(identity));
      if (taken) {
        const term = settingName(plan, taken.key);
        const help =
          plan.origins[taken.key]?.kind === 'default' || term === 'state.directory'
            ? 'give each its own clusterId'
            : `give each its own ${term}`;
        yield [
          plan,
          {
            severity: 'error',
            key: taken.key,
            message: `${taken.what} is also that of ${owners.get(taken.identity)?.name ?? ''}`,
            help,
          },
        ];
      }
      for (const { identity } of claims) if (!owners.has(identity)) owners.set(identity, plan);
    }
  },
};

function claimsOf(plan: Plan): Claim[] {
  const directory = (option: string, below = ''): Claim[] => {
    const key = keyInUse(plan, option);
    const uri = `${plan.config[key ?? '']?.replace(/\/+$/, '') ?? ''}${below}`;
    // A path on a volume is only the same within a namespace.
    const scope = uri.startsWith('file:') ? (plan.kubernetes?.namespace ?? '') : '';
    return key ? [{ identity: `${scope} ${uri}`, what: `the directory ${uri}`, key }] : [];
  };
  const kind = highAvailabilityKind(plan);
  const idKey = keyInUse(plan, Key.ha.clusterId) ?? Key.ha.clusterId;
  const id = plan.config[idKey] ?? plan.clusterId ?? '';
  const servers =
    getString(plan, Key.ha.quorum)
      ?.split(',')
      .map((server) =>
        server
          .trim()
          .toLowerCase()
          .replace(/:2181$/, ''),
      )
      .sort() ?? [];
  const znode = servers.map((server) => ({
    identity: `${server} ${getString(plan, Key.ha.root)?.replace(/^\/|\/+$/g, '') ?? ''} ${id}`,
    what: `the ZooKeeper HA id ${id}`,
    key: idKey,
  }));
  return [
    ...(kind === 'zookeeper' ? znode : []),
    ...directory(Key.checkpoints.directory),
    ...directory(Key.savepointDirectory),
    ...(kind ? directory(Key.ha.storageDirectory, `/${id}`) : []),
  ];
}
