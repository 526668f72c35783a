import { readFileSync } from 'node:fs';

function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return ''; // It has just ended.
  }
}

export function childrenOf(pid: number): number[] {
  return read(pid, `task/${pid}/children`).split(' ').filter(Boolean).map(Number);
}

/** The command lines of a process and of all below it. */
export function commandLines(pid: number): string[][] {
  return [read(pid, 'cmdline').split('\0').slice(0, -1), ...childrenOf(pid).flatMap(commandLines)];
}
