import { FlinkplanError } from '../../flink/error';
import { formatDurationProp, toBytes } from '../quantities';
import type { MemorySize, TimeSpan } from '../values';
import { VALIDATORS } from './compiled-validators';
import { withoutProp, withRenamedProp } from './edit-props';
import { formatPropPath, isPropWithin, type InvalidProp, type PropPath, type PropProblems } from './invalid-prop';
import { describeSchemaErrors, type SchemaError } from './schema-errors';

type PropsObject = Readonly<Record<string, unknown>>;

const MAX_DEPTH = 64;

/**
 * Validates a construct's props against the schema that is generated from their TypeScript interface, so that
 * JavaScript callers are held to the same types.
 *
 * It does not throw. It records each invalid prop and takes it out, so that the rest can still be built and checked,
 * and one run reports everything. The recorded props then stop the synth.
 */
export class ValidatedProps<Props extends object> implements PropProblems {
  readonly invalid: InvalidProp[] = [];
  readonly ignored: string[] = [];
  private current: PropsObject;

  /** @param standIns Values for the required props. They are used if the user's own are missing or invalid. */
  constructor(
    private readonly interfaceName: `${string}Props`,
    given: Props,
    private readonly standIns: Props,
  ) {
    this.current = given as PropsObject;
    this.ignoreTooDeepProps();
    // The builder gets this same copy, so that it meets nothing which the validator has not seen.
    this.current = toJson(this.current) as PropsObject;
    // Each round removes something. Removing a required prop makes its parent invalid, which the next round removes.
    for (let errors = this.findErrors(); errors.length > 0; errors = this.findErrors()) this.repair(errors);
  }

  /** The props without the invalid ones. */
  get props(): Props {
    return { ...this.standIns, ...this.current };
  }

  /**
   * Runs a further check on a prop, such as reading the file that it names, and returns the result. If the step throws
   * a `FlinkplanError`, the prop is recorded as invalid and the result is `undefined`.
   */
  attempt<Result>(path: PropPath, step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof FlinkplanError)) throw error;
      const prop = formatPropPath(path);
      this.reject(path, error.message, `correct ${prop}`);
      return undefined;
    }
  }

  /** Records a prop as invalid, and takes it out. */
  reject(path: PropPath, message: string, help: string): void {
    this.invalid.push({ prop: formatPropPath(path), message, help });
    this.ignore(path);
  }

  private findErrors(): SchemaError[] {
    const validate = VALIDATORS[this.interfaceName];
    if (!validate) throw new Error(`the validator of ${this.interfaceName} was not built`);
    const standIns = Object.entries(this.standIns).filter(([name]) => this.ignored.includes(name));
    const json = standIns.length > 0 ? { ...Object.fromEntries(standIns), ...this.current } : this.current;
    return validate(json) ? [] : describeSchemaErrors(validate.errors ?? [], json);
  }

  private repair(errors: readonly SchemaError[]): void {
    // Misspelt props are corrected first. Otherwise a misspelt `jar` would also be reported as a missing one.
    const misspelt = errors.filter(({ intendedName }) => intendedName !== undefined);
    const ignoredBefore = [...this.ignored];
    for (const { path, prop, message, help, intendedName, isMissing } of misspelt.length > 0 ? misspelt : errors) {
      // If a required prop is missing, its parent is the faulty prop. The error is not reported if an earlier round
      // removed something from that parent, because the removal may have caused it.
      const faultyPath = isMissing && path.length > 1 ? path.slice(0, -1) : path;
      const isCausedByRepair = ignoredBefore.some((ignored) => isPropWithin(ignored, formatPropPath(faultyPath)));
      const isRepeated = this.invalid.some((other) => other.message === message);
      if (!isCausedByRepair && !isRepeated) this.invalid.push({ prop, message, help });

      if (intendedName !== undefined) this.current = withRenamedProp(this.current, path, intendedName);
      else this.ignore(faultyPath);
    }
  }

  private ignore(path: PropPath): void {
    if (path.length === 0) {
      this.current = {};
      this.ignored.push(...Object.keys(this.standIns));
      return;
    }
    // Taking one item out of an array would renumber the others in every later finding, so the whole array goes.
    const arrayPath = path.slice(0, path.findLastIndex((step) => typeof step === 'string') + 1);
    this.current = withoutProp(this.current, arrayPath);
    this.ignored.push(formatPropPath(arrayPath));
  }

  /**
   * Rejects each prop that is nested too deeply. Validation would never finish for a construct or another object with
   * cycles.
   */
  private ignoreTooDeepProps(): void {
    for (const [name, value] of Object.entries(Object(this.current) as PropsObject)) {
      if (!isDeeperThan(MAX_DEPTH, value)) continue;
      this.reject([name], `${name} is nested more than ${MAX_DEPTH} levels deep`, 'pass plain data, not constructs');
    }
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => isDeeperThan(levels - 1, child));
}

/**
 * Converts the props to the plain data that the schema describes. A cdk8s `Size` or `Duration` becomes text, and fields
 * that are `undefined` are dropped.
 */
function toJson(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, toJson);
  // The unit is spelled out, because `1024m` would also be a valid duration.
  if ('toKibibytes' in value) return `${toBytes(value as MemorySize)} bytes`;
  if ('toMilliseconds' in value) return formatDurationProp(value as TimeSpan);
  const definedEntries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(definedEntries.map(([name, item]) => [name, toJson(item)]));
}
