import { InputError } from "@dyadic/core";
import { decodeText } from "@dyadic/table";
import { EXAMPLES, examplesIn, GROUPS } from "./gallery/examples.js";
import { setUpGallery } from "./gallery/view.js";
import { linkedProblem, problemHash } from "./link.js";
import { ProblemView } from "./problem/view.js";
import { SignalView } from "./signal/view.js";
import { byId, create, debounced } from "./ui/dom.js";
import { setUpTheme } from "./ui/theme.js";

const VIEWS = ["problem", "gallery", "signal"] as const;
const FIRST_EXAMPLE = "layer";

setUpTheme();
// Browsers limit how often the address may change.
const rememberSoon = debounced(300, remember);
const problem = new ProblemView(() => {
  byId<HTMLAnchorElement>("problem-tab").hash = problemHash(problem.text);
  rememberSoon();
});
let signal: SignalView | undefined;

/** Puts the problem in the address, so that reloading or going back loses nothing. */
function remember(): void {
  if (!byId("problem-view").hidden) history.replaceState(null, "", problemHash(problem.text));
}

function openLinked(hash: string): void {
  const name = new URLSearchParams(hash.slice(1)).get("example") ?? FIRST_EXAMPLE;
  try {
    const text = linkedProblem(hash) ?? EXAMPLES.find((example) => example.name === name)?.text;
    if (text === undefined) throw new InputError("unknown-name", `There is no example "${name}".`);
    problem.open(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    byId("link-fault").textContent = error.message;
    if (problem.text === "") openLinked("");
  }
}

function route(hash: string): void {
  const shown = VIEWS.find((view) => hash === `#${view}`) ?? "problem";
  if (byId(`${shown}-view`).hidden) scrollTo(0, 0);
  for (const view of VIEWS) {
    byId(`${view}-view`).hidden = view !== shown;
    byId(`${view}-tab`).ariaCurrent = view === shown ? "page" : null;
  }
  byId("link-fault").textContent = "";
  if (shown === "signal") signal ??= new SignalView();
  if (shown === "problem") openLinked(hash);
}

function setUpExampleMenu(): void {
  const menu = byId<HTMLSelectElement>("examples");
  for (const label of GROUPS) {
    const options = examplesIn(label).map(({ name, title }) => new Option(title, name));
    menu.append(create("optgroup", { label }, ...options));
  }
  menu.addEventListener("change", () => {
    remember();
    if (menu.value) location.hash = `example=${menu.value}`;
  });
  // Arrow keys step through a closed menu, so it keeps its place while it has the focus.
  menu.addEventListener("blur", () => {
    menu.value = "";
  });
}

function setUpCopyLink(): void {
  const button = byId("copy-link");
  const restore = debounced(2500, () => {
    button.textContent = "Copy link";
  });
  button.addEventListener("click", async () => {
    remember();
    try {
      await navigator.clipboard.writeText(location.href);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Copy the address";
    }
    restore();
  });
}

async function openProblemFile(file: File): Promise<void> {
  try {
    if (file.size > 2 ** 20)
      throw new InputError("limit", `${file.name} is larger than the limit of 1 MB.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    location.hash = problemHash(decodeText(bytes, file.name));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    byId("link-fault").textContent = error.message;
  }
}

/** A file dropped anywhere opens as a problem if it is YAML, and otherwise as a signal. */
function setUpDropping(): void {
  const hasFiles = (event: DragEvent): boolean =>
    Boolean(event.dataTransfer?.types.includes("Files"));
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dragging"));
  const onDrop = async (event: DragEvent): Promise<void> => {
    document.body.classList.remove("dragging");
    const file = event.dataTransfer?.files[0];
    if (file === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    remember();
    if (/\.ya?ml$/i.test(file.name)) {
      await openProblemFile(file);
      return;
    }
    location.hash = "signal";
    signal ??= new SignalView();
    await signal.open(file);
  };
  addEventListener("drop", onDrop, { capture: true });
}

setUpGallery();
setUpExampleMenu();
setUpCopyLink();
setUpDropping();
addEventListener("hashchange", ({ newURL }) => route(new URL(newURL).hash));
route(location.hash);
