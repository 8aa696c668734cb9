export type FunctionName =
  | "sin"
  | "cos"
  | "tan"
  | "sec"
  | "csc"
  | "cot"
  | "asin"
  | "acos"
  | "atan"
  | "sinh"
  | "cosh"
  | "tanh"
  | "sech"
  | "asinh"
  | "acosh"
  | "atanh"
  | "exp"
  | "log"
  | "log10"
  | "sqrt"
  | "cbrt"
  | "abs"
  | "sign"
  | "floor"
  | "erf"
  | "erfc"
  | "gamma";

/** `polygamma` arises from differentiating `gamma`; its left operand is the constant order. */
export type Operator = "+" | "-" | "*" | "/" | "^" | "min" | "max" | "polygamma";

/**
 * A checked expression. Every name is resolved: parameters have become numbers, and named
 * functions have been replaced by their bodies. Nodes are immutable and may be shared.
 */
export type Expr =
  | Constant
  | Variable
  | Scalar
  | Unknown
  | Negation
  | Binary
  | Call
  | Choice
  | Derivative
  | Restriction
  | Integral;

export interface Constant {
  readonly kind: "constant";
  readonly value: number;
}

/** A variable of the domain, or the variable of an enclosing integral. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
}

/** An unknown constant, or the eigenvalue. */
export interface Scalar {
  readonly kind: "scalar";
  readonly name: string;
}

/** An unknown function, or a derivative of one, at a point. */
export interface Unknown {
  readonly kind: "unknown";
  readonly name: string;
  /** The order in each variable of the domain. */
  readonly derivative: readonly number[];
  /** One argument for each variable of the domain; a bare `u` has the variables themselves. */
  readonly at: readonly Expr[];
}

export interface Negation {
  readonly kind: "negation";
  readonly operand: Expr;
}

export interface Binary {
  readonly kind: "binary";
  readonly operator: Operator;
  readonly left: Expr;
  readonly right: Expr;
}

export interface Call {
  readonly kind: "call";
  readonly name: FunctionName;
  readonly argument: Expr;
}

/** `below` where `left < right` (or `<=`, unless strict), and `above` elsewhere. */
export interface Choice {
  readonly kind: "choice";
  readonly left: Expr;
  readonly right: Expr;
  readonly strict: boolean;
  readonly below: Expr;
  readonly above: Expr;
}

/** One differentiation, kept as written because its body stays continuous where data jump. */
export interface Derivative {
  readonly kind: "derivative";
  readonly body: Expr;
  readonly variable: string;
}

/** `at` fixes a variable; `jump` is the limit from the right less the limit from the left. */
export interface Restriction {
  readonly kind: "at" | "jump";
  readonly body: Expr;
  readonly variable: string;
  readonly point: Expr;
}

export interface Integral {
  readonly kind: "integral";
  readonly body: Expr;
  /** Differs from every variable of the domain and of the enclosing integrals. */
  readonly variable: string;
  readonly from: Expr;
  readonly to: Expr;
}
