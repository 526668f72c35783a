const DURATION_UNITS = [
  { suffix: 'd', seconds: 86_400 },
  { suffix: 'h', seconds: 3600 },
  { suffix: 'm', seconds: 60 },
];

/** Quotes text as a PromQL string, which uses the same escapes as JSON. */
export function quotePromqlString(text: string): string {
  return JSON.stringify(text);
}

/** Escapes each `{{` in the text of an alert's label, because Prometheus evaluates those labels as Go templates. */
export function escapeGoTemplate(text: string): string {
  return text.replaceAll('{{', '{{ "{{" }}');
}

/** Formats a duration in whole seconds, using the largest unit that divides it. */
export function formatPromqlDuration(millis: number): string {
  const seconds = Math.max(1, Math.round(millis / 1000));
  const unit = DURATION_UNITS.find((each) => seconds % each.seconds === 0);
  return unit ? `${seconds / unit.seconds}${unit.suffix}` : `${seconds}s`;
}
