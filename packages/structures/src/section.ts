import type { Entry } from "./entry.js";

/** A cross-section. The beam bends in the direction of `height`. */
export type Section<Size> =
  | { readonly width: Size; readonly height: Size }
  | { readonly diameter: Size }
  /** `inertia` is the second moment of area. Only vibration needs the area. */
  | { readonly inertia: Size; readonly area?: Size };

/** The area or the second moment of area, as a formula in what `read` makes of each size. */
export function readSection(
  entry: Entry,
  property: "area" | "inertia",
  read: (size: Entry) => string,
): string {
  entry.withKeys(["width", "height", "diameter", "area", "inertia"]);
  if (entry.at("diameter").given) {
    entry.exclude("diameter", ["width", "height", "area", "inertia"]);
    const diameter = read(entry.at("diameter"));
    return property === "area" ? `pi/4*${diameter}^2` : `pi/64*${diameter}^4`;
  }
  if (entry.at("width").given || entry.at("height").given) {
    entry.exclude("width and height", ["area", "inertia"]);
    const [width, height] = [read(entry.at("width")), read(entry.at("height"))];
    return property === "area" ? `${width}*${height}` : `${width}*${height}^3/12`;
  }
  return read(entry.at(property));
}

/** The bending stiffness EI of a model: given as such, or by its modulus and section. */
export function readStiffness(model: Entry, read: (size: Entry) => string): string {
  if (!model.at("stiffness").given) {
    return `${read(model.at("modulus"))}*${readSection(model.at("section"), "inertia", read)}`;
  }
  model.exclude("stiffness", ["modulus"]);
  return read(model.at("stiffness"));
}
