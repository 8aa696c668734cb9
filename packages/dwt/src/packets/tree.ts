import { InputError } from "@dyadic/core";
import type { Wavelet } from "@dyadic/filters";
import {
  type ArrayRecipe,
  prepare,
  type TransformedArray,
  type WavedecnOptions,
} from "../arrays/any-dimension.js";
import { onPlane } from "../arrays/images.js";
import {
  copyOf,
  type NdArray,
  type NdInput,
  readArray,
  readAxes,
  readShape,
  requireShape,
  sizeOf,
  zeros,
} from "../arrays/nd-array.js";
import { bandKeys } from "../arrays/separable.js";
import type { ExtensionMode, Samples } from "../extension.js";
import {
  readCount,
  readOptions,
  readSignal,
  refuse,
  requireObject,
  requireRoom,
  show,
} from "../input.js";
import type { FilteringOptions, Kit, WaveletLike } from "../kit.js";

/** Nodes of a packet tree by path. The root's path is empty, and each level adds a letter. */
export interface PacketNodes<Node> {
  readonly level: number;
  /** The names of a node's children: `a` and `d` for a signal. */
  readonly letters: readonly string[];
  readonly nodes: Map<string, Node>;
}

export interface Packets extends PacketNodes<Float64Array> {
  readonly wavelet: Wavelet;
  readonly mode: ExtensionMode;
  readonly length: number;
  readonly warnings: readonly string[];
}

export interface ArrayPackets extends TransformedArray, PacketNodes<NdArray> {}

export type PacketOptions = Omit<WavedecnOptions, "axes">;

const mostNodes = 2 ** 21;

export function wpdecn(
  kit: Kit,
  array: NdInput,
  wavelet: WaveletLike,
  options: WavedecnOptions = {},
): ArrayPackets {
  return grow(kit, readArray(array), wavelet, options);
}

export function wpdec2(
  kit: Kit,
  image: NdInput,
  wavelet: WaveletLike,
  options: WavedecnOptions = {},
): ArrayPackets {
  const root = readArray(image);
  // With the axes swapped, the bands fall in PyWavelets' order.
  const axes = readAxes(onPlane(options).axes, root.shape.length).reverse();
  return grow(kit, root, wavelet, { ...options, axes }, ["a", "h", "v", "d"]);
}

export function wpdec(
  kit: Kit,
  samples: ArrayLike<number>,
  wavelet: WaveletLike,
  options: PacketOptions = {},
): Packets {
  const data = readSignal(samples);
  const { length } = data;
  const {
    shape: _shape,
    axes: _axes,
    ...tree
  } = grow(kit, { data, shape: [length] }, wavelet, options);
  const nodes = new Map([...tree.nodes].map(([path, node]) => [path, node.data]));
  return { ...tree, length, nodes };
}

function grow(
  kit: Kit,
  root: NdArray<Samples>,
  wavelet: WaveletLike,
  options: WavedecnOptions,
  names?: readonly string[],
): ArrayPackets {
  const { levels, ...recipe } = prepare(kit, root.shape, wavelet, options);
  const letters = names ?? bandKeys(recipe.axes.length);
  const leaves = letters.length ** levels.length;
  if (leaves > mostNodes) {
    const message = `Level ${levels.length} has ${leaves} packets, and the limit is ${mostNodes}.`;
    throw new InputError("limit", `${message} Give a smaller level.`, { path: ["level"] });
  }
  const sizes = levels.map(({ bandShape }, at) => letters.length ** (at + 1) * sizeOf(bandShape));
  requireRoom(sizes.reduce((sum, size) => sum + size, 0));
  const nodes = new Map([["", copyOf(root)]]);
  // A map's iterator also reaches what is added on the way.
  for (const [path, node] of nodes) {
    const children = levels[path.length / letters[0].length]?.split(node) ?? [];
    for (const [index, child] of children.entries()) {
      nodes.set(path + letters[index], child);
    }
  }
  return { ...recipe, level: levels.length, letters, nodes };
}

export interface NodesInput<Node> {
  readonly letters?: readonly string[];
  readonly nodes: ReadonlyMap<string, Node>;
}

export function wprecn(
  kit: Kit,
  packets: ArrayRecipe & NodesInput<NdInput> & { readonly shape: readonly number[] },
  options: FilteringOptions = {},
): NdArray {
  const nodes = readNodes(packets);
  const shape = readShape(packets.shape, "shape");
  const axes = readAxes(packets.axes, shape.length);
  const letters = packets.letters ?? bandKeys(axes.length);
  const { parents, level } = findParents(nodes.keys(), letters);
  const settings = { ...readOptions(options), mode: packets.mode, axes, level };
  const { levels } = prepare(kit, shape, packets.wavelet, settings);

  function assemble(path: string, depth: number): NdArray<Samples> {
    if (parents.has(path)) {
      return levels[depth].merge(letters.map((letter) => assemble(path + letter, depth + 1)));
    }
    const wanted = levels[depth - 1]?.bandShape ?? shape;
    const given = nodes.get(path);
    const node = given === undefined ? zeros(wanted) : readArray(given, `node "${path}"`);
    requireShape(node, wanted, `node "${path}"`);
    return node;
  }
  return copyOf(assemble("", 0));
}

export function wprec(
  kit: Kit,
  packets: Pick<ArrayRecipe, "wavelet" | "mode"> &
    NodesInput<ArrayLike<number>> & { readonly length: number },
  options: FilteringOptions = {},
): Float64Array {
  readNodes(packets);
  return wprecn(kit, { ...packets, shape: [readCount(packets.length, 1, "length")] }, options).data;
}

export function readNodes<Node>(packets: NodesInput<Node>): ReadonlyMap<string, Node> {
  requireObject(packets, "wpdec");
  if (!(packets.nodes instanceof Map)) {
    refuse("nodes", "nodes must be a Map from paths to coefficients.");
  }
  return packets.nodes;
}

/** The paths that have a node below them, and the depth of the deepest node. */
function findParents(
  paths: Iterable<string>,
  letters: readonly string[],
): { parents: Set<string>; level: number } {
  const width = letters[0].length;
  const parents = new Set<string>();
  let level = 0;
  for (const path of paths) {
    level = Math.max(level, path.length / width);
    for (let rest = path; rest !== ""; ) {
      if (typeof rest !== "string" || !letters.includes(rest.slice(-width))) {
        refuse("nodes", `${show(path)} is not a path. Paths are made of ${letters.join(", ")}.`);
      }
      rest = rest.slice(0, -width);
      parents.add(rest);
    }
  }
  return { parents, level };
}
