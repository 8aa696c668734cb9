/** Edits, counting a swap of neighbours as one (Damerau, 1964). */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, replaced);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** ` Did you mean "…"?` for the candidate that `word` most likely misspells, or else "". */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  if (word.length > 64) return "";
  const typed = word.toLowerCase();
  let best: string | undefined;
  let least = word.length === 1 ? 1 : Math.floor(word.length / 5) + 2;
  for (const candidate of candidates) {
    if (candidate.length > 64) continue;
    const known = candidate.toLowerCase();
    const abbreviates =
      Math.min(typed.length, known.length) >= 3 &&
      (known.startsWith(typed) || typed.startsWith(known));
    const distance = Math.min(editDistance(typed, known), abbreviates ? 1.5 : least);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best === undefined ? "" : ` Did you mean "${best}"?`;
}
