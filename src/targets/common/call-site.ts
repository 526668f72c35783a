import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Place } from '../../model/files-provenance';

/**
 * Remembers the current call stack, and returns a function that finds the user's own file and line in that stack.
 * Formatting a stack is slow, so the search is put off until there is a finding to report.
 */
export function captureCallSite(): () => Place | undefined {
  const trace = new Error();
  return () => {
    const frames = (trace.stack ?? '').matchAll(/^\s+at (?:.* \()?(.+?):(\d+):\d+\)?$/gm);
    for (const [, location = '', line] of frames) {
      const path = location.startsWith('file://') ? fileURLToPath(location) : location;
      if (isAbsolute(path) && !isFlinkplanCode(path)) return { file: relative('.', path), line: Number(line) };
    }
    return undefined;
  };
}

/**
 * Whether a file belongs to flinkplan or to a dependency, rather than to the user. In the published package, the
 * library is one file in this folder. In the source tree, the constructs are in `targets`.
 */
function isFlinkplanCode(path: string): boolean {
  return path.startsWith(__dirname.replace(/[\\/]common$/, '')) || path.includes('node_modules');
}
