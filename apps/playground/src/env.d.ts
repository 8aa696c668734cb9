// What the page uses of Vite.

interface ImportMeta {
  glob<Module>(
    pattern: string,
    options: { query: string; import: string; eager: true },
  ): Record<string, Module>;
}

declare module "*?raw" {
  const text: string;
  export default text;
}

declare module "*.css";
