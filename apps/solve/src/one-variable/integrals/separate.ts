import {
  choice,
  collect,
  contains,
  dependsOn,
  divide,
  type Expr,
  type Integral,
  integral,
  isData,
  isZero,
  multiply,
  negate,
  ONE,
  sum,
  transform,
  ZERO,
} from "@dyadic/expression";

/** `outside * int(kernel * density)`: the kernel is data, and the density does not depend on x. */
export interface Product {
  readonly outside: Expr;
  readonly kernel: Expr;
  readonly density: Expr;
}

export const isIntegral = (node: Expr): node is Integral => node.kind === "integral";

const MOST_PRODUCTS = 12;

/** The integrand as a sum of products, if it is one. */
export function separate({ body, variable: t }: Integral, x: string): Product[] | undefined {
  const neutral: Product = { outside: ONE, kernel: ONE, density: ONE };
  const classify = (node: Expr): Product | undefined => {
    if (isData(node)) return { ...neutral, kernel: node };
    if (!dependsOn(node, t)) return { ...neutral, outside: node };
    return undefined;
  };
  const combine = (a: Product, b: Product, join: typeof multiply): Product => ({
    outside: join(a.outside, b.outside),
    kernel: join(a.kernel, b.kernel),
    density: join(a.density, b.density),
  });
  const scaled = (products: Product[], kernel: Expr): Product[] =>
    products.map((product) => combine(product, { ...neutral, kernel }, multiply));
  let budget = 200;

  const split = (node: Expr): Product[] | undefined => {
    const whole = classify(node);
    if (whole !== undefined) return isZero(node) ? [] : [whole];
    // Data in t alone still go to the kernel, which is integrated exactly.
    const asDensity = dependsOn(node, x) ? undefined : [{ ...neutral, density: node }];
    if ((asDensity && !hasDataIn(node, t)) || budget-- < 0) return asDensity;
    if (node.kind === "negation") {
      const operand = split(node.operand);
      return operand && scaled(operand, negate(ONE));
    }
    if (node.kind === "choice" && isData(node.left) && isData(node.right)) {
      const [below, above] = [split(node.below), split(node.above)];
      const only = (kernel: Expr, isBelow: boolean): Expr =>
        choice(
          node.left,
          node.right,
          node.strict,
          isBelow ? kernel : ZERO,
          isBelow ? ZERO : kernel,
        );
      const within = (products: Product[], isBelow: boolean): Product[] =>
        products.map((product) => ({ ...product, kernel: only(product.kernel, isBelow) }));
      return below && above && [...within(below, true), ...within(above, false)];
    }
    if (node.kind !== "binary") return asDensity;
    const [left, right] = [split(node.left), split(node.right)];
    if (left === undefined || right === undefined) return asDensity;
    if (node.operator === "*")
      return left.flatMap((a) => right.map((b) => combine(a, b, multiply)));
    if (node.operator === "/" && right.length === 1)
      return left.map((a) => combine(a, right[0], divide));
    if (node.operator !== "+" && node.operator !== "-") return asDensity;
    // In u(t) - u(x) the two parts may cancel a singularity, which neither survives alone.
    const atX = (part: Expr): boolean => part.kind === "unknown" && dependsOn(part, x);
    if (contains(node, atX)) return undefined;
    return [...left, ...(node.operator === "+" ? right : scaled(right, negate(ONE)))];
  };
  const products = split(body);
  if (products !== undefined && products.length <= MOST_PRODUCTS) return products;
  return dependsOn(body, x) ? undefined : [{ ...neutral, density: body }];
}

/** Whether `t` appears other than as the argument of an unknown. */
function hasDataIn(expr: Expr, t: string): boolean {
  const uses = collect(expr, (node) => node.kind === "unknown" || node.kind === "variable");
  return uses.some((node) => node.kind === "variable" && node.name === t);
}

/** Rewrites each integral as a sum of integrals of one product, where it can. */
export function separateIntegrals(expr: Expr, x: string): Expr {
  return transform(expr, (node) => {
    if (node.kind !== "integral") return undefined;
    const products = isData(node) ? undefined : separate(node, x);
    if (products === undefined) return node;
    return sum(
      products.map(({ outside, kernel, density }) =>
        multiply(outside, integral(multiply(kernel, density), node.variable, node.from, node.to)),
      ),
    );
  });
}
