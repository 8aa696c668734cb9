import "katex/dist/katex.min.css";
import { create } from "./dom.js";

// Fetched beside the solver, so that neither holds up the editor.
const katex = import("katex");

export function formula(tex: string): HTMLElement {
  const host = create("span");
  katex.then(({ render }) => {
    try {
      render(`\\displaystyle ${tex}`, host, { strict: false, trust: false });
    } catch {
      host.textContent = "(too intricate to typeset)";
    }
  });
  return host;
}
