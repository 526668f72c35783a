import { withoutControlCharacters } from './findings-text';

/** Turns rows of cells into lines for a terminal, with each column padded to its widest cell. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (row: readonly string[]): string[] =>
    row.map((cell, column) => (column < row.length - 1 ? cell.padEnd(widths[column] ?? 0) : cell));
  return rows.map((row) => withoutControlCharacters(pad(row).join('  ').trimEnd()));
}
