import { byId } from "./dom.js";

export type ThemeName = "light" | "dark";

const KEY = "dyadic-theme";
const system = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;

export function currentTheme(): ThemeName {
  const isDark = root.dataset.theme === undefined ? system.matches : root.dataset.theme === "dark";
  return isDark ? "dark" : "light";
}

export function onThemeChange(listener: () => void): void {
  system.addEventListener("change", listener);
  new MutationObserver(listener).observe(root, { attributeFilter: ["data-theme"] });
}

/** A browser may refuse storage, and then the choice lasts only as long as the page. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}

export function setUpTheme(): void {
  const button = byId("theme");
  const reflect = (): void => button.setAttribute("aria-pressed", `${currentTheme() === "dark"}`);
  withStorage((storage) => {
    const saved = storage.getItem(KEY);
    if (saved === "light" || saved === "dark") root.dataset.theme = saved;
  });
  button.addEventListener("click", () => {
    root.dataset.theme = currentTheme() === "dark" ? "light" : "dark";
    withStorage((storage) => storage.setItem(KEY, currentTheme()));
  });
  onThemeChange(reflect);
  reflect();
}
