// finalize runs once for each unreachable object that got past Object's constructor, clones included, after
// weak references are cleared and before phantom ones. Cleaners run too.
// @modes default switch fast collect parallel cms handles
package gc;

import static support.Out.attempt;
import static support.Out.show;

import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import support.Log;
import support.Raw;

public class Finalizers {
  static final BlockingQueue<Object> finalized = new LinkedBlockingQueue<>();

  @SuppressWarnings("deprecation")
  static class Mortal implements Cloneable {
    final int[] state;

    Mortal(int number) {
      state = new int[] {number};
      if (number < 0) {
        throw new IllegalArgumentException("half made");
      }
    }

    @Override
    protected Object clone() throws CloneNotSupportedException {
      return super.clone();
    }

    @Override
    protected void finalize() {
      Log.note(Thread.currentThread().getName());
      finalized.add(this);
      throw new IllegalStateException("ignored");
    }
  }

  static class Heir extends Mortal {
    Heir(int divisor) {
      super(4 / divisor);
    }
  }

  static int[] nextFinalized() throws InterruptedException {
    System.gc();
    return ((Mortal) finalized.take()).state;
  }

  static void resurrection() throws InterruptedException {
    ReferenceQueue<Object> queue = new ReferenceQueue<>();
    Mortal mortal = new Mortal(1);
    WeakReference<Object> weak = new WeakReference<>(mortal);
    PhantomReference<Object> phantom = new PhantomReference<>(mortal, queue);
    mortal = null;
    System.gc();
    mortal = (Mortal) finalized.take();
    System.gc();
    show("resurrected", weak.get(), phantom.refersTo(null), mortal.state);
    mortal = null;
    do {
      System.gc();  // The finalizer's thread may hold the object a little longer.
    } while (queue.remove(5) != phantom);
    show("gone, and not finalized again", finalized.size());
  }

  public static void main(String[] args) throws Exception {
    resurrection();

    Mortal original = new Mortal(2);
    original.clone();
    show("clone", nextFinalized());
    Reference.reachabilityFence(original);
    original = null;
    show("original", nextFinalized());

    attempt("constructor fails late", () -> new Mortal(-3));
    show("finalized all the same", nextFinalized());
    attempt("constructor fails early", () -> new Heir(0));
    Raw.UNSAFE.allocateInstance(Mortal.class);
    Heir.class.getDeclaredConstructor(int.class).newInstance(1);
    show("only the constructed one", nextFinalized());
    System.runFinalization();
    Log.flush("threads");

    Cleaner.create().register(new Object(), () -> finalized.add("cleaned"));
    System.gc();
    show("cleaner", finalized.take());
  }
}
