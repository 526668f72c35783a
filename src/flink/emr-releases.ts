/** The release of Flink in each minor release of Amazon EMR, from Amazon's release guide. */
const FLINK_OF_EMR: Readonly<Record<string, string>> = {
  '5.21': '1.7.0',
  '5.22': '1.7.1',
  '5.23': '1.7.1',
  '5.24': '1.8.0',
  '5.25': '1.8.0',
  '5.26': '1.8.0',
  '5.27': '1.8.1',
  '5.28': '1.9.0',
  '5.29': '1.9.1',
  '5.30': '1.10.0',
  '5.31': '1.11.0',
  '5.32': '1.11.2',
  '5.33': '1.12.1',
  '5.34': '1.13.1',
  '6.1': '1.11.0',
  '6.2': '1.11.2',
  '6.3': '1.12.1',
  '6.4': '1.13.1',
  '6.5': '1.14.0',
  '6.8': '1.15.1',
  '6.9': '1.15.2',
  '6.10': '1.16.0',
  '6.13': '1.17.0',
  '6.14': '1.17.1',
  '6.15': '1.17.1',
  '7.0': '1.18.0',
  '7.1': '1.18.1',
  '7.2': '1.18.1',
  '7.4': '1.19.1',
  '7.7': '1.20.0',
  '7.8': '1.20.0',
  '7.9': '1.20.0',
  '7.10': '1.20.0',
  '7.11': '1.20.0',
  '7.12': '1.20.0',
  '7.13': '1.20.0',
};

/** Writes Flink's release in the place of each release label that the table has: `emr-7.1.0` becomes `emr-flink-1.18.1`. */
export function replaceEmrLabelsWithFlinkReleases(text: string): string {
  return text.replace(/\bemr-(\d\.\d{1,2})\.\d\b/g, (label, minor: string) => {
    const release = FLINK_OF_EMR[minor];
    return release === undefined ? label : `emr-flink-${release}`;
  });
}
