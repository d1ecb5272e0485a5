interface Link<T> {
  value: T;
  previous?: Link<T>;
  next?: Link<T>;
}

/** A first-in, first-out list whose every operation takes constant time, unlike Array's `shift`. */
export class Queue<T> {
  size = 0;
  #head?: Link<T>;
  #tail?: Link<T>;

  get first(): T | undefined {
    return this.#head?.value;
  }

  /** Returns what removes the value again. Call that only while the value is still queued. */
  add(value: T, atFront = false): () => void {
    const link: Link<T> = atFront ? { value, next: this.#head } : { value, previous: this.#tail };
    if (link.previous) link.previous.next = link;
    else this.#head = link;
    if (link.next) link.next.previous = link;
    else this.#tail = link;
    this.size++;
    return () => this.#remove(link);
  }

  shift(): T | undefined {
    const head = this.#head;
    if (head) this.#remove(head);
    return head?.value;
  }

  /** Removes and returns the values that match. It alone takes time in the queue's length. */
  extract(matches: (value: T) => boolean): T[] {
    const values: T[] = [];
    for (let link = this.#head; link; link = link.next) {
      if (!matches(link.value)) continue;
      this.#remove(link);
      values.push(link.value);
    }
    return values;
  }

  #remove({ previous, next }: Link<T>): void {
    if (previous) previous.next = next;
    else this.#head = next;
    if (next) next.previous = previous;
    else this.#tail = previous;
    this.size--;
  }
}
