/** Long work that yields the share done now and then, so that its caller can report that, pause or give up. */
export type InSteps<Result> = Generator<number, Result>;

export function finish<Result>(work: InSteps<Result>, onProgress?: (share: number) => void): Result {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}
