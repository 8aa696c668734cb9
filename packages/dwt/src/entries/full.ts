import * as arrays from "../arrays/any-dimension.js";
import * as images from "../arrays/images.js";
import * as denoising from "../denoise.js";
import * as parts from "../mra.js";
import * as multilevel from "../multilevel.js";
import * as packets from "../packets/tree.js";
import * as stationary from "../stationary.js";
import * as functions from "../wavefun.js";
import { fullKit as kit } from "./full-kit.js";

/** The multilevel transform of a signal. */
export const wavedec = /* @__PURE__ */ multilevel.wavedec.bind(null, kit);

/** The inverse of `wavedec`: as many samples as went in. */
export const waverec = /* @__PURE__ */ multilevel.waverec.bind(null, kit);

/** One level of the transform of a signal. */
export const dwt = /* @__PURE__ */ multilevel.dwt.bind(null, kit);

/** The inverse of `dwt`. */
export const idwt = /* @__PURE__ */ multilevel.idwt.bind(null, kit);

/** Prepares `wavedec` and `waverec` for many signals of one length. */
export const dwtPlan = /* @__PURE__ */ multilevel.dwtPlan.bind(null, kit);

/** The deepest level at which some coefficient is still free of the ends. */
export const dwtMaxLevel = /* @__PURE__ */ multilevel.dwtMaxLevel.bind(null, kit);

/** The multilevel transform of an image, or of the last two axes of an array. */
export const wavedec2 = /* @__PURE__ */ images.wavedec2.bind(null, kit);

/** The inverse of `wavedec2`. */
export const waverec2 = /* @__PURE__ */ images.waverec2.bind(null, kit);

/** One level of the transform of an image. */
export const dwt2 = /* @__PURE__ */ images.dwt2.bind(null, kit);

/** The inverse of `dwt2`. */
export const idwt2 = /* @__PURE__ */ images.idwt2.bind(null, kit);

/** The stationary transform of an image. */
export const swt2 = /* @__PURE__ */ images.swt2.bind(null, kit);

/** The inverse of `swt2`. */
export const iswt2 = /* @__PURE__ */ images.iswt2.bind(null, kit);

/** The multilevel transform of an array, along all its axes or the chosen ones. */
export const wavedecn = /* @__PURE__ */ arrays.wavedecn.bind(null, kit);

/** The inverse of `wavedecn`. */
export const waverecn = /* @__PURE__ */ arrays.waverecn.bind(null, kit);

/** One level of the transform of an array. */
export const dwtn = /* @__PURE__ */ arrays.dwtn.bind(null, kit);

/** The inverse of `dwtn`. */
export const idwtn = /* @__PURE__ */ arrays.idwtn.bind(null, kit);

/** The stationary transform of an array. */
export const swtn = /* @__PURE__ */ arrays.swtn.bind(null, kit);

/** The inverse of `swtn`. */
export const iswtn = /* @__PURE__ */ arrays.iswtn.bind(null, kit);

/** The stationary (undecimated) transform of a periodic signal of any length. */
export const swt = /* @__PURE__ */ stationary.swt.bind(null, kit);

/** The inverse of `swt`. */
export const iswt = /* @__PURE__ */ stationary.iswt.bind(null, kit);

/** Parts that add up to the signal: the smooth one, then the details, coarsest first. */
export const mra = /* @__PURE__ */ parts.mra.bind(null, kit);

/** Parts that add up to the image, one for each band. */
export const mra2 = /* @__PURE__ */ parts.mra2.bind(null, kit);

/** Parts that add up to the array, one for each band. */
export const mran = /* @__PURE__ */ parts.mran.bind(null, kit);

/** The wavelet packet tree of a signal, with paths such as `aad`. */
export const wpdec = /* @__PURE__ */ packets.wpdec.bind(null, kit);

/** The signal, from the deepest nodes given on each branch. Missing nodes count as zeros. */
export const wprec = /* @__PURE__ */ packets.wprec.bind(null, kit);

/** The packet tree of an image, with paths made of `a`, `h`, `v` and `d`. */
export const wpdec2 = /* @__PURE__ */ packets.wpdec2.bind(null, kit);

/** The packet tree of an array, with paths made of `dwtn`'s keys. */
export const wpdecn = /* @__PURE__ */ packets.wpdecn.bind(null, kit);

/** The inverse of `wpdec2` and of `wpdecn`, by the rule of `wprec`. */
export const wprecn = /* @__PURE__ */ packets.wprecn.bind(null, kit);

/** Removes white noise by thresholding the details. */
export const denoise = /* @__PURE__ */ denoising.denoise.bind(null, kit);

/** The scaling function and the wavelet, exact at dyadic points. */
export const wavefun = /* @__PURE__ */ functions.wavefun.bind(null, kit);
