/**
 * What a parser may still read of one body. Short lists in a list add up: a megabyte holds a million empty
 * objects, and making them all only to refuse them would hold up the host for half a second.
 */
export class Quota {
  /** More than the longest valid request in a text format has. */
  private readonly maxObjects: number;
  private objects = 0;

  /** `maxLength` is for any one list. */
  constructor(readonly maxLength = Infinity) {
    this.maxObjects = 10 * maxLength;
  }

  /** Counts an object, a list or an XML element, and says what is wrong if that is one too many. */
  count(): string | undefined {
    return ++this.objects > this.maxObjects ? `more than ${this.maxObjects} objects and lists` : undefined;
  }
}
