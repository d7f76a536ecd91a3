// Biased locking, seen in the header's bits. Each case has a class of its own, since revocations are counted
// by class. HotSpot's warning that the flag is deprecated goes to standard error.
// @releases 17
// @flags -XX:+UseBiasedLocking -Xmn64m
// @variant
// @variant -XX:-UseCompressedClassPointers -XX:-UseTLAB
// @collect-every 50
package threads;

import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import support.Marks;

public class BiasedLocking {
  static void show(String moment, Object object) {
    System.out.println(moment + ": " + Marks.state(object));
  }

  static void lock(Object object) {
    synchronized (object) {
      // Only the traces in the header matter.
    }
  }

  /** The other thread outlives the action, so a bias toward it has a living owner. */
  static void inOtherThread(Runnable action) throws InterruptedException {
    CountDownLatch done = new CountDownLatch(1);
    Thread other = new Thread(() -> {
      action.run();
      done.countDown();
      await(new CountDownLatch(1));
    });
    other.setDaemon(true);
    other.start();
    done.await();
  }

  static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  static Object[] biasedToThisThread(int count, Supplier<Object> maker) {
    Object[] objects = new Object[count];
    for (int i = 0; i < count; i++) {
      objects[i] = maker.get();
      lock(objects[i]);
    }
    return objects;
  }

  static void newObjects() {
    class Sheep implements Cloneable {
      Sheep copy() {
        try {
          return (Sheep) clone();
        } catch (CloneNotSupportedException e) {
          throw new AssertionError(e);
        }
      }
    }
    Sheep sheep = new Sheep();
    show("instance", sheep);
    show("of a class from before main", new StringBuilder());
    show("mirror", Sheep[].class);
    show("array", new int[1]);
    show("of a hidden class", (Runnable) sheep::copy);
    lock(sheep);
    show("clone of a biased object", sheep.copy());
  }

  static void owner() {
    class Counter {
      synchronized String inside() {
        return Marks.state(this);
      }
    }
    Counter counter = new Counter();
    synchronized (counter) {
      show("locked", counter);
      System.out.println("locked twice: " + counter.inside());
    }
    show("unlocked", counter);
  }

  static void revocationByOwner() throws InterruptedException {
    class Item {}
    Item anonymous = new Item();
    anonymous.hashCode();
    show("hashed while anonymous", anonymous);
    lock(anonymous);
    show("and locked afterwards", anonymous);

    Object[] items = biasedToThisThread(6, Item::new);
    System.identityHashCode(items[0]);
    show("hashed while biased", items[0]);
    synchronized (items[1]) {
      items[1].hashCode();
      show("hashed while held", items[1]);
    }
    synchronized (items[2]) {
      synchronized (items[2]) {
        items[2].wait(1);
      }
      show("waited on", items[2]);
    }
    synchronized (items[3]) {
      synchronized (items[3]) {
        items[3].notify();
      }
      show("notified", items[3]);
    }
    show("and released", items[3]);
    System.out.println("a bias is no lock: " + Thread.holdsLock(items[4]));
    show("asked about", items[4]);
    try {
      items[5].notify();
    } catch (IllegalMonitorStateException e) {
      System.out.println("nor does it allow notify: " + e.getMessage());
    }
  }

  static void revocationByOthers() throws InterruptedException {
    class Item {}
    Object[] items = biasedToThisThread(3, Item::new);
    inOtherThread(() -> {
      show("seen by another thread", items[0]);
      synchronized (items[0]) {
        show("locked by another thread", items[0]);
      }
    });
    show("and released", items[0]);

    synchronized (items[1]) {
      synchronized (items[1]) {
        inOtherThread(() -> System.out.println("held by the other: " + Thread.holdsLock(items[1])));
        show("revoked while held", items[1]);
      }
      show("inner lock released", items[1]);
    }
    show("outer lock released", items[1]);

    Thread contender = new Thread(() -> lock(items[2]));
    synchronized (items[2]) {
      contender.start();
      while (contender.getState() != Thread.State.BLOCKED) {
        Thread.sleep(1);
      }
      show("contended", items[2]);
    }
    contender.join();

    Item orphan = new Item();
    Thread owner = new Thread(() -> lock(orphan));
    owner.start();
    owner.join();
    show("owner has ended", orphan);
    lock(orphan);
    show("and locked again", orphan);
  }

  static void bulkOperations() throws InterruptedException {
    class Item {}
    Object[] items = biasedToThisThread(45, Item::new);
    Item oldAnonymous = new Item();
    Item held = new Item();
    synchronized (held) {
      inOtherThread(() -> {
        for (int i = 0; i < 22; i++) {
          synchronized (items[i]) {
            show("handed over " + (i + 1), items[i]);
          }
          show("  new", new Item());
        }
      });
      show("held through the bulk rebias", held);
      show("idle through it", items[40]);
      lock(items[40]);
      show("and locked again", items[40]);
      lock(oldAnonymous);
      show("made before it, locked after", oldAnonymous);
      items[41].hashCode();
      show("hashed with an old epoch", items[41]);

      Object[] more = biasedToThisThread(22, Item::new);
      inOtherThread(() -> {
        for (int i = 0; i < 20; i++) {
          lock(more[i]);
          show("new after revocation " + (i + 21), new Item());
        }
      });
      show("held through the bulk revoke", held);
      show("idle through it", more[20]);
      synchronized (more[20]) {
        show("and locked again", more[20]);
      }
      more[21].hashCode();
      show("hashed after it", more[21]);
    }
    show("released", held);
  }

  public static void main(String[] args) throws InterruptedException {
    newObjects();
    owner();
    revocationByOwner();
    revocationByOthers();
    bulkOperations();
  }
}
