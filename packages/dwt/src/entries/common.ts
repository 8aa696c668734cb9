export type { Wavelet } from "@dyadic/filters";
export type {
  ArrayBands,
  DwtnOptions,
  OneLevelBands,
  StationaryArrayBands,
  WavedecnOptions,
} from "../arrays/any-dimension.js";
export type { ImageDetails } from "../arrays/images.js";
export type { NdArray, NdInput } from "../arrays/nd-array.js";
export type { Details, Pyramid } from "../arrays/pyramid.js";
export type { CostOptions, OperationCount } from "../cells/cost.js";
export { operationCount } from "../cells/cost.js";
export type { Denoised, DenoiseOptions } from "../denoise.js";
export type { ExtensionMode, Mode } from "../extension.js";
export { modes } from "../extension.js";
export type { Algorithm, WaveletLike } from "../kit.js";
export type { MraOptions } from "../mra.js";
export type { BandPair, Bands, DwtOptions, WavedecOptions } from "../multilevel.js";
export type { PacketCost } from "../packets/selection.js";
export { bestBasis, packetLevel } from "../packets/selection.js";
export type { ArrayPackets, PacketOptions, Packets } from "../packets/tree.js";
export type { Packed, Region } from "../packing.js";
export { arrayToCoeffs, coeffsToArray } from "../packing.js";
export type { DwtPlan } from "../plan.js";
export type { StationaryBands, SwtOptions } from "../stationary.js";
export type { ThresholdMode, ThresholdOptions } from "../threshold.js";
export { threshold, thresholdFirm } from "../threshold.js";
export type { WavefunOptions, WaveletValues } from "../wavefun.js";
