import type { LinearOperator } from "@dyadic/core";
import { type Matrix, multiply } from "@dyadic/linalg";
import { type AxisModes, axisModes } from "@dyadic/piecewise";
import {
  type AxisProfile,
  type NodeValues,
  operatorScale,
  type Profile,
} from "../operator/profile.js";
import type { AxisSpace } from "../space/axis-space.js";
import { Kronecker } from "../space/kronecker.js";
import type { Space } from "../space/space.js";
import { product } from "../space/tensor.js";

/**
 * The inverse of each unknown's separable operator, through the eigenvectors of its factors in one
 * variable (Lynch, Rice and Thomas 1964). A `floating` unknown's constant mode is given the
 * operator's scale in place of zero.
 */
export function fastDiagonalisation(
  space: Space,
  profiles: readonly Profile[],
  floating: readonly boolean[],
): LinearOperator | undefined {
  const blocks: { forward: Matrix[]; back: Matrix[]; reciprocals: Float64Array }[] = [];
  for (const [unknown, profile] of profiles.entries()) {
    const modes: AxisModes[] = [];
    for (const [axis, own] of space.axes[unknown].entries()) {
      const found = modesOf(own, profile.axes[axis], freeIndices(space, unknown, axis));
      if (found === undefined) return undefined;
      modes.push(found);
    }
    blocks.push({
      forward: modes.map(({ transposed }) => transposed),
      back: modes.map(({ vectors }) => vectors),
      reciprocals: reciprocalEigenvalues(modes, profile, floating[unknown]),
    });
  }
  const kronecker = new Kronecker();
  return {
    size: space.size,
    apply(input, output) {
      blocks.forEach(({ forward, back, reciprocals }, unknown) => {
        const own = space.part(output, unknown);
        const modal = own.subarray(0, reciprocals.length);
        kronecker.apply(forward, space.part(input, unknown), modal);
        for (let i = 0; i < modal.length; i++) modal[i] *= reciprocals[i];
        own.set(kronecker.apply(back, modal));
      });
      space.clearFixed(output);
    },
  };
}

/** The functions of one axis that no constraint on a whole side removes. */
function freeIndices(space: Space, unknown: number, axis: number): number[] {
  const own = space.axes[unknown][axis];
  const free = new Set(Array(own.size).keys());
  for (const constraint of space.layout.constraints) {
    const { region, derivative } = constraint;
    const isSide = region.filter((extent) => extent !== "interior").length === 1;
    if (constraint.unknown === unknown && isSide && region[axis] !== "interior") {
      free.delete(own.endIndex(region[axis], derivative[axis]));
    }
  }
  return [...free];
}

function modesOf(axis: AxisSpace, profile: AxisProfile, free: number[]): AxisModes | undefined {
  const stiffness = gram(axis, axis.m, profile.stiffness);
  const mass = gram(axis, 0, profile.mass);
  for (const end of ["start", "end"] as const) {
    profile.springs[end].forEach((spring, order) => {
      const length = axis.slopeLength(end === "start" ? 0 : axis.indices.length);
      const diagonal = axis.endIndex(end, order) * (axis.size + 1);
      stiffness[diagonal] += Math.max(0, spring) / length ** (2 * order);
    });
  }
  return axisModes(stiffness, mass, free, profile.scale);
}

/** The weighted integrals of the products of one derivative of the functions. */
function gram(axis: AxisSpace, derivative: number, weight: NodeValues): Float64Array {
  const matrix = new Float64Array(axis.size * axis.size);
  axis.indices.forEach((own, cell) => {
    const trial = axis.trial(cell, "nodes", derivative);
    const data = trial.data.map((value, at) => value * weight[cell][Math.floor(at / own.length)]);
    const local = multiply(axis.test(cell, "nodes", derivative), { ...trial, data }).data;
    for (let i = 0; i < own.length; i++) {
      for (let j = 0; j < own.length; j++) {
        matrix[own[i] * axis.size + own[j]] += local[i * own.length + j];
      }
    }
  });
  return matrix;
}

function reciprocalEigenvalues(
  modes: AxisModes[],
  profile: Profile,
  floating: boolean,
): Float64Array {
  const shape = modes.map(({ values }) => values.length);
  const sums = new Float64Array(product(shape)).fill(profile.reaction);
  modes.forEach(({ values }, axis) => {
    const run = product(shape.slice(axis + 1));
    for (let at = 0; at < sums.length; ) {
      for (const value of values) for (let j = 0; j < run; j++) sums[at++] += value;
    }
  });
  const scale = operatorScale(profile);
  if (floating) sums[sums.length - 1] = scale;
  // The separable operator may be singular where the true one is not.
  const least = 1e-3 * scale;
  for (let i = 0; i < sums.length; i++) {
    sums[i] = profile.sign / (Math.abs(sums[i]) < least ? least : sums[i]);
  }
  return sums;
}
