import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Place } from '../plan/plan';

/** Where the user's code has called us from. Reading a stack is slow, so that waits until there is something to report. */
export function callSite(): () => Place | undefined {
  const trace = new Error();
  return () => {
    const frames = (trace.stack ?? '').matchAll(/^\s+at (?:.* \()?(.+?):(\d+):\d+\)?$/gm);
    for (const [, location = '', line] of frames) {
      const path = location.startsWith('file://') ? fileURLToPath(location) : location;
      if (isAbsolute(path) && !path.startsWith(__dirname) && !path.includes('node_modules'))
        return { file: relative('.', path), line: Number(line) };
    }
    return undefined;
  };
}
