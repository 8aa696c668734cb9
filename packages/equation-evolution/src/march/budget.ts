import type { Interval } from "@dyadic/core";

/** In the units of `Space.cost`: a minute or two. It is counted, so that results are repeatable. */
const MOST_WORK = 4e10;
/** The pace is judged each time this much has been spent. */
const STRETCH = 1e9;
/** The caller is asked this often whether to go on, since one step can take long. */
const BREATH = 5e7;

/** The work of one march, and whether it can hope to reach its end. */
export class Budget {
  isStopped = false;
  spent = 0;
  private readonly end: number;
  private readonly shouldStop?: () => boolean;
  private mark: { readonly spent: number; readonly time: number };
  private stretch = STRETCH;
  private pace = 0;
  private strikes = 0;

  constructor([start, end]: Interval, shouldStop?: () => boolean) {
    this.end = end;
    this.shouldStop = shouldStop;
    this.mark = { spent: 0, time: start };
  }

  /** False once the caller wants no more work done. */
  spend(work: number): boolean {
    const isDue = Math.floor((this.spent + work) / BREATH) > Math.floor(this.spent / BREATH);
    this.spent += work;
    if (isDue) this.isStopped ||= this.shouldStop?.() ?? false;
    return !this.isStopped;
  }

  /** Judges the pace sooner, for a march that has already lost its accuracy. */
  hurry(): void {
    this.stretch = STRETCH / 16;
  }

  isExhausted(time: number): boolean {
    const { spent, mark } = this;
    if (spent - mark.spent >= this.stretch) {
      const pace = (time - mark.time) / (spent - mark.spent);
      // After a sharp start the pace keeps growing, and that is no cause to give up.
      const isHopeless = this.end - time > 2 * MOST_WORK * pace && pace <= 1.5 * this.pace;
      this.strikes = isHopeless ? this.strikes + 1 : 0;
      this.pace = pace;
      this.mark = { spent, time };
    }
    return spent > MOST_WORK || this.strikes >= (spent > 10 * STRETCH ? 4 : 2);
  }
}
