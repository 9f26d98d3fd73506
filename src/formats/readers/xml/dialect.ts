export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly offset: number;
  readonly parent?: XmlElement;
}

export interface XmlDialect {
  /** Whether it knows the element. One that it does not is named in a note, and passed over with all it holds. */
  open(element: XmlElement): boolean;
  /** With the text that stood directly in it, on one line. */
  close(element: XmlElement, text: string): void;
}
