/** Whether the action ended without throwing. For work whose failure needs no explanation, such as tidying up. */
export function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
