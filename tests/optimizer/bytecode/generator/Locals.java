import java.util.ArrayList;
import java.util.List;

/** What the locals hold at one point of a method. There are few, so that they are reused often and across types. */
final class Locals {
  private final Kind[] kinds; // Null where nothing can be read. A long or a double also takes the next slot.
  private final boolean[] isFixed; // Whether a jump's target counts on the slot keeping its type.

  Locals(int size) {
    this(new Kind[size], new boolean[size]);
  }

  private Locals(Kind[] kinds, boolean[] isFixed) {
    this.kinds = kinds;
    this.isFixed = isFixed;
  }

  Locals copy() {
    return new Locals(kinds.clone(), isFixed.clone());
  }

  int size() {
    return kinds.length;
  }

  Kind at(int slot) {
    return kinds[slot];
  }

  List<Integer> readable(Kind wanted) {
    List<Integer> slots = new ArrayList<>();
    for (int slot = 0; slot < size(); slot++) {
      if (kinds[slot] != null && kinds[slot].fits(wanted)) {
        slots.add(slot);
      }
    }
    return slots;
  }

  List<Integer> writable(Kind kind) {
    List<Integer> slots = new ArrayList<>();
    for (int slot = 0; slot + kind.size() <= size(); slot++) {
      boolean isFree = !isFixed[slot] && !isFixed[slot + kind.size() - 1];
      if (isFree || (kinds[slot] != null && kind.fits(kinds[slot]))) {
        slots.add(slot);
      }
    }
    return slots;
  }

  void store(int slot, Kind kind) {
    if (isFixed[slot]) {
      return;
    }
    if (slot > 0 && kinds[slot - 1] != null && kinds[slot - 1].size() == 2) {
      kinds[slot - 1] = null;
    }
    kinds[slot + kind.size() - 1] = null;
    kinds[slot] = kind;
  }

  /** Where two paths join. */
  void merge(Locals other) {
    for (int slot = 0; slot < size(); slot++) {
      if (kinds[slot] != other.kinds[slot]) {
        boolean areReferences = kinds[slot] != null && other.kinds[slot] != null && kinds[slot].isReference()
            && other.kinds[slot].isReference();
        kinds[slot] = areReferences ? Kind.OBJECT : null;
      }
    }
  }

  /** Gives up a slot, unless it is fixed. */
  void forget(int slot) {
    kinds[slot] = isFixed[slot] ? kinds[slot] : null;
  }

  /** A copy in which all that can be read now will stay readable, as the body of a loop or a try needs. */
  Locals fixed() {
    Locals result = copy();
    for (int slot = 0; slot < size(); slot++) {
      if (kinds[slot] != null) {
        result.isFixed[slot] = true;
        result.isFixed[slot + kinds[slot].size() - 1] = true;
      }
    }
    return result;
  }
}
