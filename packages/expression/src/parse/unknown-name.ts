import { didYouMean } from "../suggest.js";
import { builtInNames, factorsOf, isBuiltInFunction, resolve, type Scope } from "./scope.js";

type Advice = readonly (readonly [name: RegExp, text: string])[];

/** What people bring from paper or from other programs. */
const ADVICE: Advice = [
  [/^nan$/i, "Every value must be a finite number."],
  [/^(inf|infinity)$/i, "A domain must be finite: cut it off where the solution has settled."],
  [/^(laplacian|laplace|nabla|grad|div|Δ.)$/i, "Write the derivatives out, as in u_xx + u_yy."],
  [/^(heaviside|step|unitstep)$/i, "Write a step as if(x < c, 0, 1)."],
  [/^dirac(delta)?$/i, "Write a point source as a condition, such as jump(u', x, c) = 1."],
  [/^(and|or)$/i, "A test may be double, as in if(a < x < b, 1, 0). Otherwise nest two ifs."],
];

/** These may just as well be constants that were not declared. */
const CONSTANT_NAMES: Advice = [
  [/^(delta|δ)$/, "For a point source, write a condition such as jump(u', x, c) = 1."],
  [/^(lambda|λ)$/, "Give its value under parameters, or name it as the eigenvalue."],
  [/^[ij]$/, "Numbers are real: write a complex unknown as two real ones."],
];

/** Says that a name is unknown, and what was probably meant. */
export function explainUnknownName(name: string, scope: Scope, locals: readonly string[]): string {
  const { variables = [], unknowns = [], scalars = [] } = scope;
  const opening = `Unknown name "${name.slice(0, 64)}".`;
  const stem = unknowns.find((unknown) => name.startsWith(`${unknown}_`));
  if (stem !== undefined) {
    const example = `${stem}_${variables[0]}${variables.at(-1)}`;
    return `${opening} A derivative is named by the variables ${variables.join(", ")}, as in ${example}.`;
  }
  if (name === "d" || [...unknowns, ...variables].includes(name.replace(/^d\d?/, ""))) {
    return `${opening} Write a derivative as u', u_x or diff(u, x), and an integral as int(f, t, a, b).`;
  }
  const advice = ADVICE.find(([pattern]) => pattern.test(name));
  if (advice !== undefined) return `${opening} ${advice[1]}`;
  const subscripted = unknowns
    .filter((unknown) => name.startsWith(unknown))
    .map((unknown) => `${unknown}_${name.slice(unknown.length)}`)
    .find((text) => resolve(text, scope, locals)?.kind === "unknown");
  if (subscripted !== undefined) return `${opening} Did you mean "${subscripted}"?`;
  const own = [...locals, ...variables, ...unknowns, ...scalars];
  own.push(...(scope.parameters?.keys() ?? []), ...(scope.functions?.keys() ?? []));
  const factors = factorsOf(name, scope, locals);
  if (factors?.every((factor) => own.includes(factor) || factor === "pi")) {
    return `${opening} Did you mean "${factors.join("*")}"?`;
  }
  if (factors?.length === 2 && isBuiltInFunction(factors[0]) && own.includes(factors[1])) {
    return `${opening} Did you mean "${factors[0]}(${factors[1]})"?`;
  }
  const suggestion = didYouMean(name, [...own, ...builtInNames()]);
  if (suggestion !== "") return opening + suggestion;
  if (own.length === 0) return `${opening} Only numbers and earlier parameters can be used here.`;
  const known = `${opening} The names known here are ${own.slice(0, 20).join(", ")}.`;
  const otherwise = CONSTANT_NAMES.find(([pattern]) => pattern.test(name));
  return otherwise === undefined ? known : `${known} ${otherwise[1]}`;
}
