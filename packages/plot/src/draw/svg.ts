export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Also drops the characters that XML cannot hold at all. */
function escapeText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A coordinate, to a tenth of a pixel. */
export function pixels(value: number): number {
  return Math.round(value * 10) / 10;
}

/** `children` are markup; users' words go through `text`. */
export function element(name: string, attributes: Attributes, children: string[] = []): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return "";
    return ` ${key}="${typeof value === "number" ? pixels(value) : escapeText(value)}"`;
  });
  const opening = `<${name}${written.join("")}`;
  return children.length === 0 ? `${opening}/>` : `${opening}>${children.join("")}</${name}>`;
}

export function text(words: string, attributes: Attributes): string {
  return element("text", attributes, [escapeText(words)]);
}

/** With no DOM to measure in, a generous mean width of a character stands in. */
export function textWidth(words: string, fontSize = 12): number {
  return 0.57 * fontSize * words.length;
}

export function shorten(words: string, width: number, fontSize = 12): string {
  const most = Math.max(2, Math.floor(width / textWidth("x", fontSize)));
  return words.length <= most ? words : `${words.slice(0, most - 1)}…`;
}

/** Breaks words into lines. The last of `most` lines takes what is left, cut short. */
export function wrap(words: string, width: number, fontSize: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of words.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    const fits = lines.length === most || textWidth(longer, fontSize) <= width;
    if (lines.length > 0 && fits) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => shorten(line, width, fontSize));
}
