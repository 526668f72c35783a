import { FlinkplanError } from '../flink/error';
import { callSite } from './call-site';

const lastWords = new WeakMap<object, string>();
let isWatching = false;

/**
 * An error to throw at the user's app. Caught, it is an ordinary error. Uncaught, it ends the process with `words` and
 * status 1, where Node would print a stack trace of our insides.
 */
export function failure(message: string, words = `error: ${message}\n`): FlinkplanError {
  const error = new FlinkplanError(message);
  lastWords.set(error, words);
  if (!isWatching) process.on('uncaughtExceptionMonitor', exitQuietly);
  isWatching = true;
  return error;
}

function exitQuietly(error: unknown): void {
  const words = lastWords.get(Object(error) as object);
  if (words === undefined || process.listenerCount('uncaughtException') > 0) return;
  process.stderr.write(words);
  process.exit(1);
}

/** Runs `build`, and says which construct a fault in the user's input belongs to. */
export function forConstruct<T>(path: string, build: () => T): T {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof FlinkplanError)) throw error;
    const place = callSite()();
    throw failure(`${path}${place ? ` (${place.file}:${place.line ?? 1})` : ''}: ${error.message}`);
  }
}
