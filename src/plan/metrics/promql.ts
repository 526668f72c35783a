/** Text as a PromQL string, which has JSON's escapes. */
export function promqlString(text: string): string {
  return JSON.stringify(text);
}

/** Text for a label of an alert, which Prometheus takes for a Go template. */
export function escapeGoTemplate(text: string): string {
  return text.replaceAll('{{', '{{ "{{" }}');
}

export function promqlDuration(millis: number): string {
  const seconds = Math.max(1, Math.round(millis / 1000));
  const [unit, size] = (
    [
      ['d', 86_400],
      ['h', 3600],
      ['m', 60],
    ] as const
  ).find(([, each]) => seconds % each === 0) ?? ['s', 1];
  return `${seconds / size}${unit}`;
}
