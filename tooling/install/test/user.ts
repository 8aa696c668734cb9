import { execFile } from "node:child_process";
import { promisify } from "node:util";

// Settings that the running script hands down would tie a child to this checkout.
const INHERITED = /^(npm_(package|lifecycle|config_local_prefix)|NODE_PATH|INIT_CWD)/;
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !INHERITED.test(name)),
);

/** Runs a program in a user's folder and returns what it prints. Throws if it fails. */
export async function runIn(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

/** u'' = -u with u(0) = 0 and u(1) = sin 1, for the command. */
export const SINE = `
domain: { x: [0, 1] }
equations:
  - u'' = -u
conditions: [u(0) = 0, u(1) = sin(1)]
exact: { u: sin(x) }
`;
