export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export const sumOf = <T>(items: readonly T[], valueOf: (item: T) => number): number =>
  items.reduce((sum, item) => sum + valueOf(item), 0);

/** The first item with the lowest value; `items` must not be empty. */
export function lowestBy<T>(items: readonly T[], valueOf: (item: T) => number): T {
  if (items.length === 0) throw new RangeError('An empty list has no lowest item.');
  let [lowest, least] = [items[0], valueOf(items[0])];
  for (let i = 1; i < items.length; i++) {
    const value = valueOf(items[i]);
    if (!(value < least)) continue;
    lowest = items[i];
    least = value;
  }
  return lowest;
}

export const highestBy = <T>(items: readonly T[], valueOf: (item: T) => number): T =>
  lowestBy(items, (item) => -valueOf(item));

export function peakToPeak<T>(items: readonly T[], valueOf: (item: T) => number): number {
  let low = Infinity;
  let high = -Infinity;
  for (const item of items) {
    const value = valueOf(item);
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return high - low;
}

/** The value below which `share` of them lie. It interpolates between order statistics, as NumPy and spreadsheets do. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

export const median = (values: readonly number[]): number => quantile(values, 0.5);
