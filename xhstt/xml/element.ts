export interface XmlElement {
  readonly name: string;
  /** In document order. */
  attributes: Record<string, string>;
  children: XmlElement[];
  /** Without trailing white space. */
  text: string;
  /** Where the element starts in its fragment. */
  readonly offset: number;
}
