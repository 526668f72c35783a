import type { FlinkVersion } from '../flink/version';
import type { Plan } from '../plan/plan';
import { Batch } from './batch';
import type { Directives } from './common/directives';
import { listInputs } from './inputs';

export interface ReadOptions {
  /** It wins over what the files say. */
  readonly version?: FlinkVersion;
  readonly onPlan: (plan: Plan) => void;
  readonly onProgress?: (stage: 'reading' | 'checking', done: number, total: number) => void;
}

export interface Read {
  /** Each file that may concern Flink. */
  readonly files: ReadonlyMap<string, { readonly text: string } & Directives>;
  /** The files that some plan is made from. */
  readonly checked: readonly string[];
  /** Named in the call, readable, and about something else. */
  readonly passedOver: readonly string[];
  /** What could not be read, and why. */
  readonly failures: readonly string[];
}

/** Reads files, folders and `-`, and hands on each plan as it is made, so that none has to be kept. */
export async function readPaths(paths: readonly string[], { version, onPlan, onProgress }: ReadOptions): Promise<Read> {
  const batch = new Batch(version);
  const inputs = listInputs(paths, batch.fail);
  for (const [index, input] of inputs.entries()) {
    onProgress?.('reading', index, inputs.length);
    await batch.add(input).catch(batch.fail);
  }

  const planners = batch.planners();
  const checked = new Set<string>();
  for (const [index, planner] of planners.entries()) {
    onProgress?.('checking', index, planners.length);
    try {
      for (const plan of planner()) {
        const places = [...Object.values(plan.origins), ...(plan.reading?.logFiles ?? []), plan.reading?.confFile];
        for (const place of places) if (place && 'file' in place) checked.add(place.file);
        checked.add(plan.name);
        onPlan(plan);
      }
    } catch (error) {
      batch.fail(error);
    }
  }
  const passedOver = batch.named.filter(
    (file) => !checked.has(file) && !batch.failures.some((text) => text.startsWith(file)),
  );
  return { files: batch.files, checked: [...checked], passedOver, failures: [...new Set(batch.failures)] };
}
