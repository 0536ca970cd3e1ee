/** The `code` of a system or database error, such as ENOENT or 57P03. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : undefined;
}

/** Null in place of the result where the file or folder does not exist. */
export async function unlessMissing<Result>(reading: Promise<Result>): Promise<Result | null> {
  try {
    return await reading;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return null;
    throw error;
  }
}

/** A failed connection to a name with several addresses has a code and no message. */
export function reasonOf(error: unknown): string {
  return (error as Error | null)?.message || (codeOf(error) ?? String(error));
}
