import { InputError } from "@dyadic/core";
import { expect, test } from "vitest";
import { beamProblem, nanobeamProblem, plateProblem } from "../src/index.js";

const BEAM = {
  length: 2,
  modulus: 1,
  density: 1,
  section: { diameter: 1 },
  ends: ["clamped", "free"],
};
const PLATE = { sides: [1, 2], thickness: 1, modulus: 1, poisson: 0.3, density: 1, edges: "CFFS" };
const NANOBEAM = { length: 1, stiffness: 1, ends: ["pinned", "clamped"] };
const beam = (more) => () => beamProblem({ ...BEAM, ...more });
const plate = (more) => () => plateProblem({ ...PLATE, ...more });
const nanobeam = (more) => () => nanobeamProblem({ ...NANOBEAM, ...more });

test.each([
  ["length must be positive, not -2", beam({ length: -2 })],
  ["modulus must be positive, not -1", beam({ modulus: -1 })],
  ["density is missing", beam({ density: undefined })],
  [
    "section.diameter must be positive inside the beam",
    beam({ section: { diameter: { taper: [1, -0.01] } } }),
  ],
  ["modulus is not smooth near x = 0.7", beam({ modulus: (x) => (x < 0.7 ? 1 : 2) })],
  ["modulus.at must be 1 ascending", beam({ modulus: { steps: [1, 2], at: [0.5, 1] } })],
  ["modulus cannot be given beside stiffness", beam({ stiffness: 1 })],
  ["supports[1] must be on the beam, from 0 to 2, not 3", beam({ supports: [1, 3] })],
  ["ends[1].rotational must be 0 or more", beam({ ends: ["free", { rotational: -1 }] })],
  ["masses[0].mass must be 0 or more", beam({ masses: [{ at: 1, mass: -1 }] })],
  ["ends and supports let the beam move", beam({ analysis: "static", ends: ["pinned", "free"] })],
  ["ends must leave the sharp tip at x = 0 free", beam({ section: { diameter: "x" } })],
  ["loads cannot be given beside analysis: vibration", beam({ loads: [{ at: 1, force: 1 }] })],
  ['Did you mean "supports"', beam({ suports: [1] })],
  ["sides[1] must be positive", plate({ sides: [1, 0] })],
  ["poisson must be above -1 and at most 0.5", plate({ poisson: 0.6 })],
  ["edges must be four of the letters", plate({ edges: "CCX" })],
  ["edges.bottom is missing", plate({ edges: { left: "free" } })],
  ["foundation must be 0 or more", nanobeam({ foundation: -1 })],
  ["nonlocalLength cannot be given beside mu", nanobeam({ mu: 1, nonlocalLength: 1 })],
  ["ends[0] must be one of pinned, clamped", nanobeam({ ends: ["free", "pinned"] })],
])("refuses: %s", (message, state) => {
  expect(state).toThrow(message);
});

test("any value under any key is accepted or throws an InputError", () => {
  const plain = [null, true, -1, 0, 0.5, Number.NaN, Infinity, "", "x", "1) + (", [], {}];
  const values = plain.flatMap((v) => [v, [v, v], { at: v, mass: v }, { taper: v }, { steps: v }]);
  for (const [state, keys] of [
    [beam, [...Object.keys(BEAM), "supports", "masses", "breakpoints", "analysis"]],
    [plate, Object.keys(PLATE)],
    [nanobeam, [...Object.keys(NANOBEAM), "mu"]],
  ]) {
    for (const [key, value] of keys.flatMap((key) => values.map((value) => [key, value]))) {
      let stated = "";
      try {
        stated = JSON.stringify(state({ [key]: value })());
      } catch (error) {
        expect(error, key).toBeInstanceOf(InputError);
        continue;
      }
      expect(stated, key).not.toMatch(/NaN|Infinity|null|undefined/);
    }
  }
});

test("a plate has a corner condition only between two free edges", () => {
  const { conditions } = plate({})();
  expect(conditions).toContain("u_yyy(x, 0) + (2 - nu)*u_xxy(x, 0) = 0");
  expect(conditions.slice(8)).toEqual(["u_xy(a, 0) = 0"]);
});

test("a nanobeam takes a third condition at each end only with a gradient length", () => {
  expect(nanobeam({})().conditions).toHaveLength(4);
  expect(nanobeam({ beta: 0.1 })().conditions).toContain("u'''(L) = 0");
});
