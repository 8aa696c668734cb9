export interface Theme {
  readonly paper: string;
  readonly ink: string;
  readonly muted: string;
  readonly grid: string;
  readonly palette: readonly string[];
  /** For values of one sign. */
  readonly sequential: readonly string[];
  /** For values of both signs; zero is in the middle. */
  readonly diverging: readonly string[];
  /** From negligible to large. */
  readonly weight: readonly string[];
}

const sequential = ["#161a4a", "#27489a", "#1f86b0", "#3fb8a0", "#a9dc7c", "#fdf0a0"];

export const THEMES: Readonly<Record<"light" | "dark", Theme>> = {
  light: {
    paper: "#ffffff",
    ink: "#1d2330",
    muted: "#5d6575",
    grid: "#e7e9ee",
    palette: "#2456c9 #d9541e #12876f #a23fb0 #a87900 #0f8fb8 #c72e5a #596273".split(" "),
    sequential,
    diverging: ["#1b3a8c", "#4480cf", "#a9cbec", "#f7f5f0", "#f6bd94", "#de6a3a", "#93201c"],
    weight: ["#e6eefb", "#9dc0ee", "#4a7fd6", "#7a3fa8", "#d9541e"],
  },
  dark: {
    paper: "#171b24",
    ink: "#e6e9f0",
    muted: "#9aa3b5",
    grid: "#2a303d",
    palette: "#7aa7ff #ff9660 #45cfae #d98be6 #e6c04d #55c8ee #ff7d9f #aab2c3".split(" "),
    sequential,
    diverging: ["#b5dcff", "#5596e6", "#2a4c86", "#1e222c", "#7e3c28", "#df7440", "#ffd0a1"],
    weight: ["#222c42", "#2d4c8c", "#5b86e0", "#c084dc", "#ffa56e"],
  },
};

/** The colour a fraction of the way along a ramp. */
export function shade(ramp: readonly string[], fraction: number): string {
  const position = Math.min(1, Math.max(0, fraction)) * (ramp.length - 1);
  const first = Math.min(Math.floor(position), ramp.length - 2);
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [first, first + 1].map((i) =>
      Number.parseInt(ramp[i].slice(at, at + 2), 16),
    );
    const mixed = Math.round(from + (to - from) * (position - first));
    return mixed.toString(16).padStart(2, "0");
  });
  return `#${channels.join("")}`;
}
