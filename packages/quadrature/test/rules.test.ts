import { expect, test } from "vitest";
import {
  applyRule,
  compositeRule,
  gaussChebyshev,
  gaussJacobi,
  gaussLegendre,
  gaussLobatto,
  gaussLog,
  gaussRadau,
  newtonCotes,
} from "../src/index.js";

function expectMoments(rule, degree, moment) {
  for (let k = 0; k <= degree; k++) {
    expect(Math.abs(applyRule(rule, (x) => x ** k) / moment(k) - 1)).toBeLessThan(1e-12);
  }
}

const plain = (k) => 1 / (k + 1);
const arcsine = (k) => (k === 0 ? Math.PI : (arcsine(k - 1) * (k - 0.5)) / k);

test.each([1, 2, 3, 8, 21, 60])("Gauss rules of %i points are exact to their degrees", (count) => {
  const degree = 2 * count - 1;
  expectMoments(gaussLegendre(count), degree, plain);
  expectMoments(gaussRadau(count), degree - 1, plain);
  expectMoments(gaussRadau(count, "left"), degree - 1, plain);
  expectMoments(gaussLobatto(count + 1), degree, plain);
  expectMoments(gaussChebyshev(count), degree, arcsine);
  expectMoments(gaussJacobi(count, -0.5, -0.5), degree, arcsine);
  expectMoments(gaussLog(count), degree, (k) => plain(k) ** 2);
  for (const power of [-0.9, -0.5, 0.3, 7]) {
    expectMoments(gaussJacobi(count, power), degree, (k) => plain(k + power));
    expectMoments(
      gaussJacobi(count, power, 1),
      degree,
      (k) => plain(k + power) * plain(k + power + 1),
    );
  }
});

test("Radau and Lobatto rules hold their ends exactly", () => {
  expect([gaussRadau(3).nodes[2], gaussRadau(3, "left").nodes[0]]).toEqual([1, 0]);
  expect([...gaussLobatto(2).nodes]).toEqual([0, 1]);
});

test("Newton-Cotes rules are exact to their degrees, and Simpson's converges at order 4", () => {
  for (let count = 2; count <= 12; count++)
    expectMoments(newtonCotes(count), count - 1 + (count % 2), plain);
  const error = (edges) => applyRule(compositeRule(newtonCotes(3), edges), Math.exp) - (Math.E - 1);
  expect(Math.log2(error([0, 0.5, 1]) / error([0, 0.25, 0.5, 0.75, 1]))).toBeCloseTo(4, 1);
});

test("bad input is named", () => {
  expect(() => gaussJacobi(4, -1)).toThrow(/above -1/);
  expect(() => gaussLobatto(1)).toThrow(/from 2 to 1000, not 1/);
  expect(() => compositeRule(gaussLegendre(2), [0, 2, 1])).toThrow(/1 follows 2/);
});
