/** Orders texts with their numbers by value, so that 9 comes before 10. */
export const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;
