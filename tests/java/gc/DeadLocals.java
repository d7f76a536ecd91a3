// A local keeps its object after its last read, and a live one is kept wherever it is: on the operand stack,
// not yet constructed, or needed only by an exception handler.
// @hotspot-flags -Xint
package gc;

import static support.Out.show;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;

public class DeadLocals {
  static boolean isCollected(Reference<?> reference) {
    System.gc();
    return reference.refersTo(null);
  }

  static int collectAndReturn(int value) {
    System.gc();
    return value;
  }

  static void lastUse() {
    Object object = new Object();
    WeakReference<Object> weak = new WeakReference<>(object);
    show("before its last use", isCollected(weak));
    Reference.reachabilityFence(object);
    show("after its last use", isCollected(weak));
  }

  static boolean deadArgument(Object argument) {
    return isCollected(new WeakReference<>(argument));
  }

  static void onlyForTheHandler() {
    int[] spare = {7};
    try {
      show("never", 1 / collectAndReturn(0));
    } catch (ArithmeticException e) {
      show("kept for the handler", spare);
    }
  }

  static void slotOfTwoTypes(boolean reference) {
    if (reference) {
      Object value = new int[] {1};
      show("as a reference", collectAndReturn(0), value);
    } else {
      long value = 0x0000000700000010L;
      show("as a number", collectAndReturn(0), value);
    }
    System.gc();
  }

  static void inLoop() {
    Object object = new Object();
    WeakReference<Object> weak = new WeakReference<>(object);
    for (int i = 0; i < 1000; i++) {
      if (i == 900) {
        show("in a loop", isCollected(weak));
      }
    }
  }

  public static void main(String[] args) {
    lastUse();
    show("argument", deadArgument(new Object()));
    onlyForTheHandler();
    slotOfTwoTypes(true);
    slotOfTwoTypes(false);
    inLoop();
    show("on the stack", new int[] {1}, new StringBuilder(collectAndReturn(2)).append(collectAndReturn(3)));
  }
}
