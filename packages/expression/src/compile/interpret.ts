import {
  ADD,
  BINARY,
  CALL,
  CALL2,
  CONSTANT,
  DIVIDE,
  INPUT,
  MULTIPLY,
  NEGATE,
  SELECT,
  SUBTRACT,
  type Tape,
  UNARY,
} from "./tape.js";

const WIDEST_BLOCK = 128;

// One workspace serves every tape: a run calls no code of the caller's, so runs cannot overlap.
let workspace = new Float64Array(0);

/** Runs a tape on a batch, one operation at a time over a block of points. */
export function interpret(
  { code, constants, results }: Tape,
  inputs: Float64Array,
  outputs: Float64Array,
  count: number,
): void {
  const length = code.length >> 2;
  if (workspace.length < 4 * length) workspace = new Float64Array(Math.max(1 << 14, 4 * length));
  const r = workspace;
  const block = length * WIDEST_BLOCK <= r.length ? WIDEST_BLOCK : (r.length / length) | 0;

  for (let first = 0; first < count; first += block) {
    const n = Math.min(block, count - first);
    for (let i = 0; i < length; i++) {
      const operand = code[4 * i + 1];
      const to = i * n;
      const a = operand * n;
      const b = code[4 * i + 2] * n;
      switch (code[4 * i]) {
        case INPUT: {
          const from = operand * count + first;
          for (let p = 0; p < n; p++) r[to + p] = inputs[from + p];
          break;
        }
        case CONSTANT: {
          const value = constants[operand];
          for (let p = 0; p < n; p++) r[to + p] = value;
          break;
        }
        case ADD:
          for (let p = 0; p < n; p++) r[to + p] = r[a + p] + r[b + p];
          break;
        case SUBTRACT:
          for (let p = 0; p < n; p++) r[to + p] = r[a + p] - r[b + p];
          break;
        case MULTIPLY:
          for (let p = 0; p < n; p++) r[to + p] = r[a + p] * r[b + p];
          break;
        case DIVIDE:
          for (let p = 0; p < n; p++) r[to + p] = r[a + p] / r[b + p];
          break;
        case NEGATE:
          for (let p = 0; p < n; p++) r[to + p] = -r[a + p];
          break;
        case SELECT: {
          const c = code[4 * i + 3] * n;
          for (let p = 0; p < n; p++) {
            const test = r[a + p];
            r[to + p] = test < 0 ? r[b + p] : test >= 0 ? r[c + p] : test;
          }
          break;
        }
        case CALL:
          applyUnary(UNARY[code[4 * i + 2]], r, to, a, n);
          break;
        case CALL2: {
          const f = BINARY[code[4 * i + 3]];
          for (let p = 0; p < n; p++) r[to + p] = f(r[a + p], r[b + p]);
          break;
        }
      }
    }
    for (let k = 0; k < results.length; k++) {
      const from = results[k] * n;
      const to = k * count + first;
      for (let p = 0; p < n; p++) outputs[to + p] = r[from + p];
    }
  }
}

/** The commonest functions have loops of their own, in which no number is boxed. */
function applyUnary(
  f: (x: number) => number,
  r: Float64Array,
  to: number,
  a: number,
  n: number,
): void {
  if (f === Math.exp) for (let p = 0; p < n; p++) r[to + p] = Math.exp(r[a + p]);
  else if (f === Math.sin) for (let p = 0; p < n; p++) r[to + p] = Math.sin(r[a + p]);
  else if (f === Math.cos) for (let p = 0; p < n; p++) r[to + p] = Math.cos(r[a + p]);
  else if (f === Math.log) for (let p = 0; p < n; p++) r[to + p] = Math.log(r[a + p]);
  else if (f === Math.sqrt) for (let p = 0; p < n; p++) r[to + p] = Math.sqrt(r[a + p]);
  else if (f === Math.abs) for (let p = 0; p < n; p++) r[to + p] = Math.abs(r[a + p]);
  else for (let p = 0; p < n; p++) r[to + p] = f(r[a + p]);
}
