import { createTwoFilesPatch } from 'diff';
import type { Folder } from './output-folder';

/** A unified diff for each file that differs between the output folder and what the app makes. */
export function driftOf(output: string, present: Folder, made: Folder): string[] {
  return [...new Set([...present.keys(), ...made.keys()])].sort().flatMap((name) => {
    const [before, after] = [present.get(name), made.get(name)];
    const [old, wanted] = [before?.read().toString() ?? '', after?.read().toString() ?? ''];
    const path = `${output.replace(/\/+$/, '')}/${name}`;
    if (before && after && old === wanted) {
      return before.isExecutable === after.isExecutable
        ? []
        : [`${path} should ${after.isExecutable ? '' : 'not '}be executable\n`];
    }
    return [
      createTwoFilesPatch(before ? path : '/dev/null', after ? path : '/dev/null', old, wanted).replace(
        /^(Index: .*\n)?=+\n/,
        '',
      ),
    ];
  });
}
