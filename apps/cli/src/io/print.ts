import { writeSync } from "node:fs";

const STANDARD_OUTPUT = 1;

let stream: NodeJS.WriteStream | undefined;

/** How many bytes the descriptor takes at once. The stream waits for room, or meets the error. */
function writeDirectly(bytes: Uint8Array): number {
  // A console on Windows needs the stream to convert the text.
  if (stream !== undefined || process.platform === "win32") return 0;
  try {
    return writeSync(STANDARD_OUTPUT, bytes);
  } catch {
    return 0;
  }
}

function openStream(): NodeJS.WriteStream {
  // A reader such as `head` may close the pipe early.
  return process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

/**
 * Writes to standard output. Setting up Node's stream takes as long as a small solve, so it is left
 * until a direct write falls short. The build sends every `process.stdout.write` here.
 */
export function print(text: string, done?: (error?: Error | null) => void): void {
  const bytes = Buffer.from(text);
  const written = writeDirectly(bytes);
  if (written === bytes.length) {
    done?.();
    return;
  }
  stream ??= openStream();
  stream.write(bytes.subarray(written), done);
}
