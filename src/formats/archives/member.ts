/** A file that is not unpacked until it is wanted. */
export interface Member {
  readonly name: string;
  /** `read` never gives more, whatever the archive holds. */
  readonly size: number;
  readonly read: () => Promise<Uint8Array>;
}
