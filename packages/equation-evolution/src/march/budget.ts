/** In the units of `Space.cost`: a minute or two. It is counted, so that results are repeatable. */
const MOST_WORK = 8e10;
/** The pace is judged each time this much has been spent. */
const STRETCH = 1e9;

/** The work of one march, and whether it can hope to reach its end. */
export class Budget {
  spent = 0;
  private readonly end: number;
  private mark: { readonly spent: number; readonly time: number };
  private pace = 0;
  private strikes = 0;

  constructor(start: number, end: number) {
    this.end = end;
    this.mark = { spent: 0, time: start };
  }

  isExhausted(time: number): boolean {
    const { spent, mark } = this;
    if (spent - mark.spent >= STRETCH) {
      const pace = (time - mark.time) / (spent - mark.spent);
      // After a sharp start the pace keeps growing, and that is no cause to give up.
      const isHopeless = this.end - time > 10 * MOST_WORK * pace && pace <= 1.5 * this.pace;
      this.strikes = isHopeless ? this.strikes + 1 : 0;
      this.pace = pace;
      this.mark = { spent, time };
    }
    return spent > MOST_WORK || this.strikes >= (spent > 10 * STRETCH ? 4 : 2);
  }
}
