// Soft, weak and phantom references are cleared and queued when they should be, and follow their referents.
// @flags -Xmx16m -Xmn2m
// @modes default switch fast collect parallel cms handles
package gc;

import static support.Out.attempt;
import static support.Out.show;

import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import support.Garbage;
import support.Threads;

public class References {
  static final long PATIENCE_MILLIS = 20_000;

  static class Labelled extends WeakReference<Object> {
    final int[] label;

    Labelled(Object referent, int label, ReferenceQueue<Object> queue) {
      super(referent, queue);
      this.label = new int[] {label};
    }
  }

  static Object strong;

  static void weakAndPhantom() throws InterruptedException {
    ReferenceQueue<Object> queue = new ReferenceQueue<>();
    strong = new int[] {1};
    Labelled weak = new Labelled(strong, 7, queue);
    PhantomReference<Object> phantom = new PhantomReference<>(strong, queue);
    Garbage.untilCollection();
    System.gc();
    show("strongly reachable", weak.get(), weak.label, phantom.get(), phantom.refersTo(strong), queue.poll());
    strong = null;
    System.gc();
    show("unreachable", weak.get(), phantom.refersTo(null));
    show("queued",
        Set.of(queue.remove(PATIENCE_MILLIS), queue.remove(PATIENCE_MILLIS)).equals(Set.of(weak, phantom)));

    Labelled cleared = new Labelled(new Object(), 8, queue);
    cleared.clear();
    System.gc();
    show("cleared by hand", queue.poll(), cleared.enqueue(), queue.poll() == cleared, cleared.enqueue());
  }

  static void soft() {
    SoftReference<Object[]> soft = new SoftReference<>(new Object[] {new int[] {2}});
    WeakReference<Object> behind = new WeakReference<>(soft.get()[0]);
    System.gc();
    show("softly reachable", soft.get(), behind.get());
    attempt("out of memory", () -> new byte[100 << 20]);
    show("cleared first", soft.get(), behind.get());

    List<SoftReference<byte[]>> cache = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      cache.add(new SoftReference<>(new byte[1 << 20]));
    }
    show("a cache larger than the heap", cache.size(), cache.get(0).get());
  }

  static void many() throws InterruptedException {
    ReferenceQueue<Object> queue = new ReferenceQueue<>();
    List<Object> kept = new ArrayList<>();
    List<Labelled> references = new ArrayList<>();
    Map<Object, Integer> map = new WeakHashMap<>();
    for (int i = 0; i < 300; i++) {
      Object key = new Object();
      references.add(new Labelled(key, i, queue));
      map.put(key, i);
      kept.add(i % 3 == 0 ? key : null);
    }
    System.gc();
    int sum = 0;
    for (int i = 0; i < 200; i++) {
      sum += ((Labelled) queue.remove(PATIENCE_MILLIS)).label[0];
    }
    Threads.await(() -> map.size() == 100);
    show("two in three", sum, queue.poll(), map.get(kept.get(3)), references.size());
  }

  public static void main(String[] args) throws InterruptedException {
    weakAndPhantom();
    soft();
    many();
  }
}
