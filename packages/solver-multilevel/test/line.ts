// Linear elements for -u'' + reaction(u) on (0, 1), with 2^level - 1 interior nodes.

export function lineOperator(level, reaction = (_u) => 0) {
  const cells = 2 ** level;
  return {
    size: cells - 1,
    apply(u, out) {
      for (let i = 0; i < u.length; i++) {
        out[i] = cells * (2 * u[i] - (u[i - 1] ?? 0) - (u[i + 1] ?? 0)) + reaction(u[i]) / cells;
      }
    },
  };
}

export function lineTransfer(level) {
  return {
    coarseSize: 2 ** (level - 1) - 1,
    fineSize: 2 ** level - 1,
    prolong(coarse, fine) {
      for (let i = 0; i < fine.length; i++) {
        fine[i] = i % 2 ? coarse[i >> 1] : ((coarse[i / 2 - 1] ?? 0) + (coarse[i / 2] ?? 0)) / 2;
      }
    },
    restrict(fine, coarse) {
      for (let i = 0; i < coarse.length; i++) {
        coarse[i] = fine[2 * i + 1] + (fine[2 * i] + fine[2 * i + 2]) / 2;
      }
    },
  };
}

export const coarseInverse = {
  size: 1,
  apply(input, output) {
    output[0] = input[0] / 4;
  },
};

export const levelsUpTo = (finest) => Array.from({ length: finest - 1 }, (_, k) => k + 2);

export const unitLoad = (level) => new Float64Array(2 ** level - 1).fill(2 ** -level);
