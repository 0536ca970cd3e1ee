const LEAST_PIVOT = 1e-11;

/** Gauss-Jordan with partial pivoting. Null if the matrix is singular. */
export function invert(matrix: Float64Array[]): Float64Array[] | null {
  const size = matrix.length;
  // Every single outage comes here, and this spares it the copies below.
  if (size === 1) {
    return Math.abs(matrix[0][0]) < LEAST_PIVOT ? null : [Float64Array.of(1 / matrix[0][0])];
  }
  const rows = matrix.map((entries, row) => {
    const augmented = new Float64Array(2 * size);
    augmented.set(entries);
    augmented[size + row] = 1;
    return augmented;
  });
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(rows[row][column]) > Math.abs(rows[best][column])) best = row;
    }
    const pivot = rows[best][column];
    if (Math.abs(pivot) < LEAST_PIVOT) return null;
    const pivotRow = rows[best].map((entry) => entry / pivot);
    rows[best] = rows[column];
    rows[column] = pivotRow;
    for (const row of rows) {
      const multiple = row[column];
      if (row === pivotRow || multiple === 0) continue;
      for (let i = column; i < 2 * size; i++) row[i] -= multiple * pivotRow[i];
    }
  }
  return rows.map((row) => row.subarray(size));
}
