import { STAGE_NAMES, type Stage } from "../wording/describeScore.ts";

const QUIET_MS = 700;
const EVERY_MS = 150;
const CLEAR_LINE = "\r\x1b[K";

/** One line on standard error that says what is being done. It shows only on a terminal, and not for quick work. */
class Progress {
  private next = performance.now() + QUIET_MS;
  private isShown = false;

  readonly show = (stage: Stage, share: number): void => {
    if (!process.stderr.isTTY || performance.now() < this.next) return;
    this.next = performance.now() + EVERY_MS;
    this.isShown = true;
    process.stderr.write(`${CLEAR_LINE}${STAGE_NAMES[stage]}… ${Math.floor(100 * share)}%`);
  };

  /** A line that stays, for what the user should know before a long wait. */
  readonly tell = (text: string): void => {
    process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}${text}\n`);
  };

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}

export const progress = new Progress();
