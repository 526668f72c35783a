import type { IConstruct } from 'constructs';
import { FlinkplanError } from '../../flink/error';
import { captureCallSite } from './call-site';

/**
 * Throws a `FlinkplanError` into the user's app. Code that catches it gets the whole `message`. If nothing catches it,
 * Node prints its `stack` and exits with 1, so the stack is replaced by `summary`: frames of flinkplan's own code would
 * not help the user.
 */
export function stopApp(message: string, summary = message): never {
  const error = new FlinkplanError(message);
  error.stack = `${error.name}: ${summary}`;
  // Node also prints the source line that throws, unless that line contains this marker.
  throw returnErrorIgnoringMarker(error, 'node-do-not-add-exception-line');
}

/** Stops the app for a mistake after which a construct cannot be created at all, such as a wrong scope. */
export function stopAppAtConstruct({ node }: IConstruct, message: string): never {
  const place = captureCallSite()();
  const location = place ? ` (${place.file}:${place.line ?? 1})` : '';
  return stopApp(`${node.path}${location}: ${message}`);
}

/**
 * Returns the error unchanged. The second argument exists only to put Node's marker text on the line that throws,
 * because a comment would not survive bundling.
 */
function returnErrorIgnoringMarker(error: Error, _: string): Error {
  return error;
}
