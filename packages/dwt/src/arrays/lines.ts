import { cachePitch } from "../cells/cell.js";
import type { Samples } from "../extension.js";
import { type NdArray, sizeOf } from "./nd-array.js";

/** Neighbouring lines across the rows are moved together, so that each cache line is read once. */
const batch = 16;

/** Calls `work` on every line along `axis`, laid out contiguously. */
export function eachLine(
  inputs: readonly NdArray<Samples>[],
  outputs: readonly NdArray[],
  axis: number,
  work: (inputs: Samples[], outputs: Float64Array[]) => void,
): void {
  const slabs = sizeOf(inputs[0].shape.slice(0, axis));
  const stride = sizeOf(inputs[0].shape.slice(axis + 1));
  const [inputLength, outputLength] = [inputs[0].shape[axis], outputs[0].shape[axis]];
  if (stride === 1) {
    for (let row = 0; row < slabs; row++) {
      work(
        inputs.map(({ data }) => data.subarray(row * inputLength, (row + 1) * inputLength)),
        outputs.map(({ data }) => data.subarray(row * outputLength, (row + 1) * outputLength)),
      );
    }
    return;
  }
  const width = Math.min(batch, stride);
  const from = inputs.map(() => new Lines(inputLength, width, stride));
  const to = outputs.map(() => new Lines(outputLength, width, stride));
  const lines = Array.from({ length: width }, (_, line) => ({
    from: from.map((each) => each.line(line)),
    to: to.map((each) => each.line(line)),
  }));
  for (let slab = 0; slab < slabs; slab++) {
    for (let column = 0; column < stride; column += width) {
      const count = Math.min(width, stride - column);
      for (const [i, { data }] of inputs.entries()) {
        from[i].gather(data, slab * inputLength * stride + column, count);
      }
      for (let line = 0; line < count; line++) {
        work(lines[line].from, lines[line].to);
      }
      for (const [i, { data }] of outputs.entries()) {
        to[i].scatter(data, slab * outputLength * stride + column, count);
      }
    }
  }
}

/** A transposed copy of a few neighbouring columns. */
class Lines {
  private readonly pitch: number;
  private readonly buffer: Float64Array;

  constructor(
    private readonly length: number,
    width: number,
    private readonly stride: number,
  ) {
    this.pitch = cachePitch(length);
    this.buffer = new Float64Array(width * this.pitch);
  }

  line(index: number): Float64Array {
    return this.buffer.subarray(index * this.pitch, index * this.pitch + this.length);
  }

  gather(data: Samples, start: number, count: number): void {
    const { buffer, length, pitch, stride } = this;
    for (let i = 0, row = start; i < length; i++, row += stride) {
      for (let line = 0, at = i; line < count; line++, at += pitch) {
        buffer[at] = data[row + line];
      }
    }
  }

  scatter(data: Float64Array, start: number, count: number): void {
    const { buffer, length, pitch, stride } = this;
    for (let i = 0, row = start; i < length; i++, row += stride) {
      for (let line = 0, at = i; line < count; line++, at += pitch) {
        data[row + line] = buffer[at];
      }
    }
  }
}
