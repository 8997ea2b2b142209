/** Holm's step-down adjustment. The adjusted p-values come back in the order given. */
export function holm(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let floor = 0;
  [...pValues.keys()]
    .sort((a, b) => pValues[a]! - pValues[b]!)
    .forEach((test, smaller) => {
      floor = Math.max(floor, Math.min(1, (pValues.length - smaller) * pValues[test]!));
      adjusted[test] = floor;
    });
  return adjusted;
}
