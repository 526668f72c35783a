import { parseDuration } from '../../flink/units';
import { parseBoolean, parseFloatingPoint } from '../../flink/values';
import type { Plan } from '../../plan/plan';
import type { Problem, Rule } from '../common/rule';
import { quoteValue, settingName } from '../common/wording';

const PREFIXES = ['job.autoscaler.', 'kubernetes.operator.job.autoscaler.'];
const TARGET = ['utilization.target', 'target.utilization'];
const DEFAULT_TARGET = 0.7;
const RECONCILE_INTERVAL = 'kubernetes.operator.reconcile.interval';

/** An option by its names, its bounds, and the switch that it is checked under. */
interface Bounds {
  readonly names: readonly string[];
  readonly least: number;
  readonly most?: number;
  readonly under?: string;
  /** Checked only by operators after 1.15. */
  readonly isRecent?: boolean;
}

export const autoscalerOutOfRange: Rule = {
  id: 'autoscaler-out-of-range',
  summary: "A setting of the operator's autoscaler is out of its range.",
  why: 'The operator refuses the `FlinkDeployment`. Checks that only operators after 1.15 make are warnings.',
  example: {
    construct: 'FlinkOperatorDeployment',
    bad: { config: { 'job.autoscaler.enabled': true, 'job.autoscaler.utilization.target': 70 } },
    good: { config: { 'job.autoscaler.enabled': true, 'job.autoscaler.utilization.target': 0.7 } },
  },

  *check(plan) {
    const keyOf = (...names: string[]): string | undefined =>
      names.flatMap((name) => PREFIXES.map((prefix) => prefix + name)).find((key) => key in plan.config);
    const text = (...names: string[]): string => plan.config[keyOf(...names) ?? ''] ?? '';
    if (!plan.operator || !parseBoolean(text('enabled'))) return;

    const stated = keyOf(...TARGET) ? (parseFloatingPoint(text(...TARGET)) ?? NaN) : DEFAULT_TARGET;
    for (const { names, least, most = Infinity, under, isRecent } of boundsAround(
      stated >= 0 && stated <= 1 ? stated : undefined,
    )) {
      const key = keyOf(...names);
      const value = parseFloatingPoint(text(...names)) ?? NaN;
      if (!key || (under && !parseBoolean(text(under))) || (value >= least && value <= most)) continue;
      yield refusal(plan, key, `a number from ${least}${most === Infinity ? '' : ` to ${most}`}`, isRecent);
    }

    const periods = keyOf('excluded.periods');
    if (periods && !text('excluded.periods').split(';').every(isPeriod))
      yield refusal(plan, periods, 'periods such as 09:00:00-17:00:00, or cron expressions');
    const window = keyOf('metrics.window');
    const interval = parseDuration(plan.config[RECONCILE_INTERVAL] ?? '') ?? 0;
    if (window && !((parseDuration(text('metrics.window')) ?? NaN) >= interval))
      yield refusal(plan, window, 'a duration no shorter than the reconcile interval', true);
  },
};

function boundsAround(target: number | undefined): Bounds[] {
  return [
    { names: ['scale-up.max-factor'], least: 0 },
    { names: ['scale-down.max-factor'], least: 0 },
    { names: ['target.utilization.boundary'], least: 0 },
    { names: TARGET, least: 0, most: 1 },
    { names: ['utilization.min'], least: 0, most: target ?? 1 },
    { names: ['utilization.max'], least: target ?? 0, most: 1 },
    { names: ['observed-scalability.coefficient-min'], least: 0.01, most: 1, under: 'observed-scalability.enabled' },
    { names: ['memory.gc-pressure.threshold'], least: 0, most: 1, isRecent: true },
    { names: ['memory.heap-usage.threshold'], least: 0, most: 1, isRecent: true },
    {
      names: ['scaling.effectiveness.threshold'],
      least: 0,
      most: 1,
      under: 'scaling.effectiveness.detection.enabled',
      isRecent: true,
    },
    { names: ['memory.tuning.overhead'], least: 0, most: 1, under: 'memory.tuning.enabled', isRecent: true },
  ];
}

/** A daily span, a Quartz cron expression, or one of each joined by `&&`. Cron fields are counted, not parsed. */
function isPeriod(period: string): boolean {
  const parts = period
    .replace(/^[\s'"[]+|[\s'"\]]+$/g, '')
    .split('&&')
    .map((part) => part.trim());
  const isDaily = (part: string): boolean =>
    /^\d{1,2}:\d\d(:\d\d)?(:\d+)?\s*-\s*\d{1,2}:\d\d(:\d\d)?(:\d+)?$/.test(part);
  return parts.length <= 2 && parts.every((part) => isDaily(part) || part.split(/\s+/).length >= 6);
}

function refusal(plan: Plan, key: string, expected: string, isRecent = false): Problem {
  return {
    severity: isRecent ? 'warning' : 'error',
    key,
    message: `${key} is ${quoteValue(key, plan.config[key] ?? '')}, but the operator expects ${expected}`,
    help: `correct ${settingName(plan, key)}, or remove it for the default`,
    fix: { [key]: null },
  };
}
