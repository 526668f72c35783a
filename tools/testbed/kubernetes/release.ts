/** Whether a Flink version (`1.20`, `1.20.5`) is of the given minor release or a later one. */
export function isAtLeast(version: string, minor: string): boolean {
  return version.localeCompare(minor, 'en', { numeric: true }) >= 0;
}
