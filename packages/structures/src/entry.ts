import { InputError } from "@dyadic/core";
import { didYouMean, type Expr, parse, type Scope } from "@dyadic/expression";

const MOST_ITEMS = 100;

/** One value of a model as the user gave it, with the place by which errors name it. */
export class Entry {
  readonly value: unknown;
  readonly path: readonly (string | number)[];

  constructor(value: unknown, path: readonly (string | number)[] = []) {
    this.value = value;
    this.path = path;
  }

  get given(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get isMapping(): boolean {
    return this.given && typeof this.value === "object" && !Array.isArray(this.value);
  }

  /** Throws an error whose sentence begins with this entry's name. */
  refuse(predicate: string): never {
    const name = this.path.reduce<string>(
      (text, step) => (typeof step === "number" ? `${text}[${step}]` : `${text}.${step}`),
      "",
    );
    const message = `${name.slice(1) || "A model"} ${predicate}.`;
    throw new InputError("bad-value", message, { path: this.path });
  }

  expect(wanted: string): never {
    const { value } = this;
    if (!this.given) return this.refuse(`is missing: it must be ${wanted}`);
    const isPlain = typeof value !== "object" && typeof value !== "function";
    return this.refuse(`must be ${wanted}${isPlain ? `, not ${String(value).slice(0, 60)}` : ""}`);
  }

  at(key: string): Entry {
    const value = this.isMapping ? (this.value as Record<string, unknown>)[key] : undefined;
    return new Entry(value, [...this.path, key]);
  }

  /** Requires a mapping with no other keys than these. */
  withKeys(known: readonly string[]): this {
    if (!this.isMapping) this.expect(`a mapping with keys among ${known.join(", ")}`);
    for (const key of Object.keys(this.value as object)) {
      if (known.includes(key)) continue;
      const advice = didYouMean(key, known) || ` The keys are ${known.join(", ")}.`;
      const message = `Unknown key "${key.slice(0, 60)}".${advice}`;
      throw new InputError("unknown-name", message, { path: [...this.path, key] });
    }
    return this;
  }

  /** Refuses any of `others` beside the key `chosen`. */
  exclude(chosen: string, others: readonly string[]): void {
    const clash = others.find((key) => this.at(key).given);
    if (clash !== undefined) this.at(clash).refuse(`cannot be given beside ${chosen}`);
  }

  /** The items of a list, which may be absent. A lone item stands for a list of one. */
  items(): Entry[] {
    const { value, path } = this;
    if (!Array.isArray(value)) return this.given ? [this] : [];
    if (value.length > MOST_ITEMS) this.refuse(`may have at most ${MOST_ITEMS} items`);
    return Array.from(value, (item, i) => new Entry(item, [...path, i]));
  }

  pair(meaning: string): Entry[] {
    const items = this.items();
    return items.length === 2 ? items : this.expect(`a list of two: ${meaning}`);
  }

  choice<Name extends string>(names: readonly Name[], otherwise?: Name): Name {
    const found = this.given ? names.find((name) => name === this.value) : otherwise;
    return found ?? this.expect(`one of ${names.join(", ")}`);
  }

  expression(scope: Scope = {}): Expr {
    if (typeof this.value !== "string") return this.expect("a number");
    try {
      return parse(this.value, scope);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.code, error.message, { ...error.place, path: this.path });
    }
  }

  number(otherwise?: number, scope?: Scope): number {
    if (!this.given && otherwise !== undefined) return otherwise;
    const expr = typeof this.value === "number" ? undefined : this.expression(scope);
    const value = expr?.kind === "constant" ? expr.value : this.value;
    return typeof value === "number" && Number.isFinite(value)
      ? value
      : this.expect("a finite number");
  }

  positive(): number {
    const value = this.number();
    return value > 0 ? value : this.expect("positive");
  }

  /** Zero where it is absent. */
  notNegative(): number {
    const value = this.number(0);
    return value >= 0 ? value : this.expect("0 or more");
  }
}
