import type { Axis, Coupling } from "@dyadic/core";
import { addMatrixProduct } from "@dyadic/linalg";
import { type Cluster, clusterTree, RANK, sourceMoments, targetPolynomials } from "./clusters.js";
import { type Geometry, limitsAt, valueAt } from "./geometry.js";
import { addNodeWeights, CellMoments } from "./interpolation.js";
import { Paneller } from "./panels.js";
import { smoothSeries } from "./smooth-block.js";

interface Block {
  readonly source: Cluster;
  /** Of a far block, the kernel's series; of a near one, a row for each target. */
  readonly entries: Float64Array;
}

/** The blocks of one cluster of targets. */
interface BlockRow {
  readonly far: Block[];
  readonly near: Block[];
  polynomials?: Float64Array;
}

/**
 * Product integration: the matrix from a density's values at the sources to its integrals against
 * the kernel at the targets. It is compressed as in Alpert, Beylkin, Coifman and Rokhlin (1993),
 * "Wavelet-like bases for the fast solution of second-kind integral equations": wherever the
 * kernel is smooth on two clusters, only their scaling functions interact.
 */
export class KernelMatrix implements Coupling {
  private readonly geometry: Geometry;
  private readonly sources: Axis;
  private readonly targets: Float64Array;
  private readonly root: Cluster;
  private readonly rows = new Map<Cluster, BlockRow>();
  private readonly moments = new Map<Cluster, { table: Float64Array; sums: Float64Array }>();
  private readonly work = new Float64Array(RANK);

  constructor(geometry: Geometry, sources: Axis, targets: Float64Array) {
    this.geometry = geometry;
    this.sources = sources;
    this.targets = targets;
    this.root = clusterTree(sources, targets);
    this.partition(this.root, this.root);
    const momentsOf = sourceMoments(sources);
    const paneller = new Paneller(geometry);
    for (const [cluster, row] of this.rows) {
      if (row.far.length > 0) row.polynomials = targetPolynomials(cluster, targets);
      for (const { source } of row.far) {
        if (!this.moments.has(source)) {
          this.moments.set(source, { table: momentsOf(source), sums: new Float64Array(RANK) });
        }
      }
      if (row.near.length > 0) this.integrateNear(paneller, cluster, row.near);
    }
  }

  /** The numbers that stand for the matrix. */
  get stored(): number {
    let count = 0;
    for (const { far, near } of this.rows.values()) {
      for (const { entries } of [...far, ...near]) count += entries.length;
    }
    return count;
  }

  private partition(target: Cluster, source: Cluster): void {
    const cover = this.coverage(target, source);
    if (cover === 0) return;
    const series = cover === undefined ? undefined : smoothSeries(this.geometry, target, source);
    if (series !== undefined) {
      if (series.every((term) => term === 0)) return;
      this.rowOf(target).far.push({
        source,
        entries: cover === 1 ? series : series.map((term) => -term),
      });
    } else if (
      target.children &&
      (!source.children || target.right - target.left >= source.right - source.left)
    ) {
      for (const child of target.children) this.partition(child, source);
    } else if (source.children) {
      for (const child of source.children) this.partition(target, child);
    } else {
      const size =
        (target.endTarget - target.firstTarget) * (source.end - source.first) * this.sources.terms;
      this.rowOf(target).near.push({ source, entries: new Float64Array(size) });
    }
  }

  private rowOf(target: Cluster): BlockRow {
    const row = this.rows.get(target) ?? { far: [], near: [] };
    this.rows.set(target, row);
    return row;
  }

  /**
   * 0 where the sources lie outside the limits of every target. 1, or -1 for reversed limits, where
   * they lie inside and no ridge comes near. Otherwise `undefined`.
   */
  private coverage(
    { firstTarget, endTarget }: Cluster,
    { left, right }: Cluster,
  ): number | undefined {
    const { geometry, targets } = this;
    let cover: number | undefined;
    for (let target = firstTarget; target < endTarget; target++) {
      const { low, high, sign } = limitsAt(geometry, targets[target]);
      const own =
        high <= left || low >= right ? 0 : low <= left && high >= right ? sign : undefined;
      if (own === undefined || own !== (cover ?? own)) return undefined;
      cover = own;
    }
    if (!cover) return 0;
    for (const { at } of geometry.ridges) {
      const reach = typeof at === "number" ? 0 : (right - left) / 8;
      const isLeft = valueAt(at, targets[firstTarget]) <= left;
      for (let target = firstTarget; target < endTarget; target++) {
        const crest = valueAt(at, targets[target]);
        if (isLeft ? crest > left - reach : crest < right + reach) return undefined;
      }
    }
    return cover;
  }

  private integrateNear(paneller: Paneller, cluster: Cluster, blocks: Block[]): void {
    const { edges, terms } = this.sources;
    const moments = new CellMoments(terms);
    // The nearest first: they set the size beside which the others may be negligible.
    blocks.sort(
      (a, b) => Math.abs(a.source.first - cluster.first) - Math.abs(b.source.first - cluster.first),
    );
    for (let target = cluster.firstTarget; target < cluster.endTarget; target++) {
      const { low, high, sign } = limitsAt(this.geometry, this.targets[target]);
      paneller.moveTo(this.targets[target]);
      for (const { source, entries } of blocks) {
        const row = (target - cluster.firstTarget) * (source.end - source.first);
        for (let cell = source.first; cell < source.end; cell++) {
          const [left, right] = [edges[cell], edges[cell + 1]];
          moments.start(left, right);
          paneller.cover(Math.max(low, left), Math.min(high, right), moments.add);
          addNodeWeights(moments.values, sign, entries, (row + cell - source.first) * terms);
        }
      }
    }
  }

  apply(density: Float64Array, output: Float64Array): void {
    const { terms } = this.sources;
    const { work } = this;
    for (const [{ first, end }, { table, sums }] of this.moments) {
      addProduct(table, density, first * terms, end * terms, sums.fill(0), 0, RANK);
    }
    output.fill(0);
    for (const [{ firstTarget, endTarget }, { far, near, polynomials }] of this.rows) {
      work.fill(0);
      for (const { source, entries } of far) {
        addProduct(entries, this.momentsOf(source).sums, 0, RANK, work, 0, RANK);
      }
      if (polynomials) addProduct(polynomials, work, 0, RANK, output, firstTarget, endTarget);
      for (const { source, entries } of near) {
        addProduct(
          entries,
          density,
          source.first * terms,
          source.end * terms,
          output,
          firstTarget,
          endTarget,
        );
      }
    }
  }

  row(target: number, first: number, end: number, output: Float64Array): void {
    const { terms } = this.sources;
    const { work } = this;
    output.fill(0, 0, (end - first) * terms);
    let cluster: Cluster | undefined = this.root;
    for (
      ;
      cluster !== undefined;
      cluster = cluster.children?.[target < cluster.children[0].endTarget ? 0 : 1]
    ) {
      const { far = [], near = [], polynomials = work } = this.rows.get(cluster) ?? {};
      const index = target - cluster.firstTarget;
      for (const { source, entries } of far) {
        const [from, to] = [Math.max(first, source.first), Math.min(end, source.end)];
        if (from >= to) continue;
        work.fill(0);
        for (let i = 0; i < RANK; i++) {
          const weight = polynomials[index * RANK + i];
          for (let n = 0; n < RANK; n++) work[n] += weight * entries[i * RANK + n];
        }
        const { table } = this.momentsOf(source);
        const columns = table.length / RANK;
        for (let n = 0; n < RANK; n++) {
          const shift = n * columns + (first - source.first) * terms;
          for (let j = (from - first) * terms; j < (to - first) * terms; j++)
            output[j] += work[n] * table[shift + j];
        }
      }
      for (const { source, entries } of near) {
        const row = (index * (source.end - source.first) - source.first) * terms;
        for (
          let j = Math.max(first, source.first) * terms;
          j < Math.min(end, source.end) * terms;
          j++
        ) {
          output[j - first * terms] = entries[row + j];
        }
      }
    }
  }

  private momentsOf(source: Cluster): { table: Float64Array; sums: Float64Array } {
    return this.moments.get(source) as { table: Float64Array; sums: Float64Array };
  }
}

/** Adds a row-major matrix times `input[from, to)` to `output[first, end)`. */
function addProduct(
  matrix: Float64Array,
  input: Float64Array,
  from: number,
  to: number,
  output: Float64Array,
  first: number,
  end: number,
): void {
  addMatrixProduct(output, first, end - first, 1, matrix, input, from, to - from);
}
