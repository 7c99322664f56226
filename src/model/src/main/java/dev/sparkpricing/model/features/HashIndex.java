package dev.sparkpricing.model.features;

/**
 * Finds a hash's place among some, by open addressing. A binary search mispredicts at each step.
 */
final class HashIndex {
  private final int[] hashes;

  /** A place plus one, or 0 where it is free. At least half are free. */
  private final int[] slots;

  HashIndex(int[] hashes) {
    this.hashes = hashes;
    slots = new int[4 * Integer.highestOneBit(hashes.length | 1)];
    for (int place = 0; place < hashes.length; place++) {
      slots[slotOf(hashes[place])] = place + 1;
    }
  }

  /** -1 if it has none. */
  int placeOf(int hash) {
    return slots[slotOf(hash)] - 1;
  }

  private int slotOf(int hash) {
    int mask = slots.length - 1;
    // The hashes of short words are small and close, so they are spread first.
    int slot = (hash * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(mask);
    while (slots[slot] != 0 && hashes[slots[slot] - 1] != hash) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
