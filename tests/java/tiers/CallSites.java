// A hot call, cast or type test sees one class for a long time, then two, then many, some loaded only then.
package tiers;

import static support.Out.show;
import static support.Out.showTrace;
import static support.Out.thrownBy;

public class CallSites {
  static final int TURNS = 20_000;

  interface Shape {
    default int corners() {
      return 0;
    }
  }

  static class Plain implements Shape {
    int stored = 1;

    int size() {
      return stored;
    }
  }

  static class Inheriting extends Plain {}

  static class Overriding extends Plain {
    @Override
    int size() {
      return super.size() + 10;
    }

    @Override
    public int corners() {
      return 3;
    }
  }

  static class Locking extends Overriding {
    @Override
    synchronized int size() {
      return Thread.holdsLock(this) ? 100 : -100;
    }
  }

  static class Throwing extends Plain {
    @Override
    public int corners() {
      throw new IllegalStateException("no corners");
    }
  }

  static long visit(Plain... receivers) {
    long sum = 0;
    for (int i = 0; i < TURNS; i++) {
      Plain receiver = receivers[i % receivers.length];
      Shape shape = receiver;
      sum += receiver.size() + 1000L * shape.corners() + (shape instanceof Overriding ? 1_000_000 : 0);
    }
    return sum;
  }

  /** One site reaches native, Java and intrinsic-like methods. */
  static int agreements(Object... receivers) {
    int count = 0;
    for (int i = 0; i < TURNS; i++) {
      Object receiver = receivers[i % receivers.length];
      count += receiver.hashCode() == System.identityHashCode(receiver) ? 1 : 0;
    }
    return count;
  }

  public static void main(String[] args) {
    show("one class", visit(new Plain()));
    show("same method", visit(new Inheriting()));
    show("overridden", visit(new Overriding()));
    show("two", visit(new Plain(), new Overriding()));
    show("many", visit(new Plain(), new Inheriting(), new Overriding(), new Locking(), new Plain() {}));
    showTrace("throwing", thrownBy(() -> visit(new Plain(), new Throwing())));
    showTrace("null", thrownBy(() -> visit(new Plain(), null)));
    show("one class again", visit(new Plain()));
    show("hashCode", agreements(new Object()), agreements("text"),
        agreements(new int[0], 1, new Plain(), 2L));
  }
}
