/** A prize can turn on a time, so one without a zone, or on a day that does not exist, is not guessed at. */
export function parseTime(text: string): Date | undefined {
  const day = /^(\d{4}-\d\d-\d\d)[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/.exec(text)?.[1];
  const time = new Date(text);
  const exists = day && !Number.isNaN(time.getTime()) && new Date(day).toISOString().startsWith(day);
  return exists && day >= '2000' ? time : undefined;
}

export function formatDuration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  if (minutes < 90) return `${minutes} min`;
  return minutes < 48 * 60
    ? `${Math.floor(minutes / 60)} h ${minutes % 60} min`
    : `${(minutes / 1440).toFixed(1)} days`;
}
