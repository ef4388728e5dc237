/** The latest entries of a list that has no end. A reader keeps its place as a count of entries. */
export class Journal<Entry> {
  private readonly ring: Entry[] = [];
  count = 0;

  constructor(private readonly capacity: number) {}

  add(entry: Entry): void {
    this.ring[this.count++ % this.capacity] = entry;
  }

  /** Oldest first, and without those that have been dropped since. */
  since(place: number): Entry[] {
    const first = Math.max(place, this.count - this.capacity);
    return Array.from({ length: this.count - first }, (_, at) => this.ring[(first + at) % this.capacity]);
  }
}
