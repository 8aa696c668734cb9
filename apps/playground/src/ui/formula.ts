import "katex/dist/katex.min.css";
import { create } from "./dom.js";

// Fetched beside the solver, so that neither holds up the editor.
const katex = import("katex");

export function formula(tex: string): HTMLElement {
  const host = create("span");
  katex.then(({ render }) => {
    render(`\\displaystyle ${tex}`, host, { throwOnError: false, strict: false, trust: false });
  });
  return host;
}
