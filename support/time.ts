/** A prize can turn on a time, so one without a zone, or on a day that does not exist, is not guessed at. */
export function parseTime(text: string): Date | undefined {
  const day = /^(\d{4}-\d\d-\d\d)[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/.exec(text)?.[1];
  const time = new Date(text);
  const exists = day && !Number.isNaN(time.getTime()) && new Date(day).toISOString().startsWith(day);
  return exists && day >= '2000' ? time : undefined;
}
