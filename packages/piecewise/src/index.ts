export { type CellTransform, cellwiseBasis } from "./cellwise-basis.js";
export { canHalve, type DyadicCell, DyadicMesh, halves, hidesFeature } from "./dyadic-mesh.js";
export { checkedEdges, findCell, uniformEdges } from "./edges.js";
export { integrateSeries, legendreProjection, legendreValues } from "./legendre.js";
export { type OperationalMatrices, operationalMatrices } from "./operational.js";
export { axisNodes, interpolatePatch, patchField } from "./patch-field.js";
export { legendreCell, polynomialCell } from "./polynomial-cell.js";
export { dyadicSize, requireDyadicSize, requireOrder, requireWholeSize } from "./sizes.js";
export { twiceIntegrated } from "./twice-integrated.js";
