import { createTwoFilesPatch } from 'diff';
import type { OutputFolder } from './output-folder';

/** A unified diff for each file that differs between the output folder and what the app makes. */
export function diffFolders(output: string, present: OutputFolder, made: OutputFolder): string[] {
  return [...new Set([...present.keys(), ...made.keys()])].sort().flatMap((name) => {
    const before = present.get(name);
    const after = made.get(name);
    const old = before?.read().toString() ?? '';
    const wanted = after?.read().toString() ?? '';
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
