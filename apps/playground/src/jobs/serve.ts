import { InputError } from "@dyadic/core";
import type { Envelope, Fault } from "./runner.js";

function faultOf(error: unknown): Fault {
  if (error instanceof InputError) {
    return { message: error.message, line: error.place.line, column: error.place.column };
  }
  console.error(error);
  return { message: `Dyadic failed, through no fault in your input. ${error}` };
}

/** The worker's side of a `Runner`. */
export function serve<Job, Reply>(work: (job: Job, reply: (reply: Reply) => void) => void): void {
  const post = (envelope: Envelope<Reply>): void => self.postMessage(envelope);
  self.onmessage = ({ data }: MessageEvent<Job>) => {
    try {
      work(data, (reply) => post({ reply }));
      post({ fault: undefined });
    } catch (error) {
      post({ fault: faultOf(error) });
    }
  };
}
