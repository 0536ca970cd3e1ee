/** Rows are in bidder order, so a close need not scan every bid once for each bidder it tells. */
export function ownRows<Row extends { bidder: number }>(
  rows: readonly Row[],
  bidder: number | null,
): Row[] {
  if (bidder === null) return [];
  const firstFrom = (number: number) => {
    let [low, high] = [0, rows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (rows[middle].bidder < number) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return rows.slice(firstFrom(bidder), firstFrom(bidder + 1));
}
