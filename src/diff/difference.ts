/** One value that differs between the old and the new deployment. A side on which it does not exist is absent. */
export interface Difference {
  /** `deployment` is for everything that is not a Flink key or a size, such as the image or the job's arguments. */
  readonly kind: 'deployment' | 'setting' | 'memory' | 'total';
  readonly name: string;
  readonly before?: string | number;
  readonly after?: string | number;
  readonly unit?: 'bytes';
}

/** Stands for a value that may be a secret. */
export const HIDDEN_VALUE = '(hidden)';

/** Compares two maps of values by name. `show` turns a value into what may be printed. */
export function compareValues<Value extends string | number>(
  kind: Difference['kind'],
  before: ReadonlyMap<string, Value | undefined>,
  after: ReadonlyMap<string, Value | undefined>,
  show: (name: string, value: Value) => string | number = (_, value) => value,
): Difference[] {
  return [...new Set([...after.keys(), ...before.keys()])].flatMap((name) => {
    const oldValue = before.get(name);
    const newValue = after.get(name);
    if (oldValue === newValue) return [];
    return [
      {
        kind,
        name,
        before: oldValue === undefined ? undefined : show(name, oldValue),
        after: newValue === undefined ? undefined : show(name, newValue),
      },
    ];
  });
}
