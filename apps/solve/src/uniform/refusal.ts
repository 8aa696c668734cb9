/** A problem that is sound, but not of the form that a method takes. */
export class Refusal extends Error {}

/** The reason for which `read` refuses a problem, as `Method.refuses` gives it. */
export function reasonAgainst(read: () => unknown): string | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
