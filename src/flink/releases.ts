/** The newest known patch release of each minor version, oldest first. The option catalogue is recorded from these. */
export const NEWEST_PATCHES = [
  '1.7.2',
  '1.8.3',
  '1.9.3',
  '1.10.3',
  '1.11.6',
  '1.12.7',
  '1.13.6',
  '1.14.6',
  '1.15.4',
  '1.16.3',
  '1.17.2',
  '1.18.1',
  '1.19.3',
  '1.20.5',
  '2.0.2',
  '2.1.3',
  '2.2.1',
  '2.3.0',
] as const;

/** Version numbers that were skipped: nothing was published under them. */
export const SKIPPED_PATCHES: readonly string[] = ['1.11.5', '1.12.6', '1.13.4', '1.14.1'];
