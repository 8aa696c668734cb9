import type { Profile } from "../operator/profile.js";
import type { Cell, Space } from "../space/space.js";
import { combinations } from "../space/tensor.js";

/**
 * Where stiff and soft cells meet like a chequerboard, the solution goes as `r ** exponent` with an
 * exponent that can be near zero (Kellogg 1974). The error then exceeds the change between two
 * resolutions by about its reciprocal, which this returns for each cell; it is 1 for most.
 */
export function slowness(
  space: Space,
  profiles: readonly (Profile | undefined)[],
): Map<Cell, number> {
  const counts = space.mesh.map(({ degrees }) => degrees.length);
  const diagonals = combinations(counts.map(() => [-1, 0, 1])).filter(
    (step) => step.filter((part) => part !== 0).length === 2,
  );
  const neighbour = ({ position }: Cell, step: readonly number[]): Cell | undefined => {
    let index = 0;
    for (const [axis, count] of counts.entries()) {
      const at = position[axis] + step[axis];
      if (!space.layout.variables[axis].periodic && (at < 0 || at === count)) return undefined;
      index = index * count + ((at + count) % count);
    }
    return space.cells[index];
  };
  const contrast = (cell: Cell, step: readonly number[], { stiffnesses }: Profile): number => {
    const first = step.findIndex((part) => part !== 0);
    const steps = [
      step,
      step.with(first, 0),
      step.map((part, axis) => (axis === first ? part : 0)),
    ];
    const [opposite, ...beside] = steps.map(
      (own) => stiffnesses.get(neighbour(cell, own) ?? cell) ?? 1,
    );
    const diagonal = [stiffnesses.get(cell) ?? 1, opposite];
    if (neighbour(cell, step) === undefined) return 1;
    return Math.max(
      Math.min(...diagonal) / Math.max(...beside),
      Math.min(...beside) / Math.max(...diagonal),
    );
  };
  return new Map(
    space.cells.map((cell) => {
      const contrasts = profiles.flatMap((own) =>
        own ? diagonals.map((step) => contrast(cell, step, own)) : [],
      );
      const exponent = (4 / Math.PI) * Math.atan(Math.max(1, ...contrasts) ** -0.5);
      return [cell, 1 / exponent];
    }),
  );
}
