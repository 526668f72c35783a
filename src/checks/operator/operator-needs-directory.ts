import { isSet, keyToReport } from '../../flink/configuration';
import { Key } from '../../flink/keys';
import { parseDuration } from '../../flink/units';
import type { Rule } from '../common/rule';
import { isFromProps, joinWords } from '../common/wording';

const PERIODIC_SAVEPOINTS = 'kubernetes.operator.periodic.savepoint.interval';
const CHECKPOINT_AGE = 'kubernetes.operator.job.upgrade.last-state.max.allowed.checkpoint.age';

export const operatorNeedsDirectory: Rule = {
  id: 'operator-needs-directory',
  summary: 'An upgrade mode or a savepoint trigger has no directory to write to.',
  why: 'The operator refuses the `FlinkDeployment`.',
  example: {
    construct: 'FlinkOperatorDeployment',
    bad: { job: { jar: '/opt/flink/usrlib/orders.jar' }, upgradeMode: 'savepoint' },
    good: {
      job: { jar: '/opt/flink/usrlib/orders.jar' },
      upgradeMode: 'savepoint',
      state: { directory: 's3://streams/flink' },
    },
  },
  dependsOn: 'absence',

  *check(plan) {
    const { upgradeMode, savepointTriggerNonce } = plan.operator ?? {};
    if (!upgradeMode) return;
    const periodic = plan.config[PERIODIC_SAVEPOINTS];
    const mode = `upgradeMode ${upgradeMode}`;
    const savepointUses = [
      upgradeMode === 'savepoint' && mode,
      savepointTriggerNonce !== undefined && 'savepointTriggerNonce',
      Boolean(periodic) && parseDuration(periodic ?? '') !== 0 && PERIODIC_SAVEPOINTS,
      CHECKPOINT_AGE in plan.config && CHECKPOINT_AGE,
    ].filter((use) => use !== false);
    const needs = [
      { option: Key.checkpoints.directory, uses: upgradeMode === 'stateless' ? [] : [mode] },
      { option: Key.savepointDirectory, uses: savepointUses },
    ].filter(({ option, uses }) => uses.length > 0 && !isSet(plan, option));
    if (needs.length === 0) return;

    const uses = [...new Set(needs.flatMap((need) => need.uses))];
    const keys = needs.map(({ option }) => keyToReport(plan, option));
    yield {
      severity: 'error',
      prop: uses[0] === mode ? 'upgradeMode' : undefined,
      key: uses.find((use) => use in plan.config),
      message: `the operator refuses ${joinWords(uses)} without ${joinWords(keys)}`,
      help: `set ${isFromProps(plan) ? 'state.directory' : joinWords(keys)}`,
    };
  },
};
