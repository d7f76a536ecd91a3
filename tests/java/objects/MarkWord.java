// The mark word, read through Unsafe: unlocked, stack-locked and inflated, and the hash that appears on first
// use.
// @no-compact-headers
package objects;

import static support.Out.show;

import support.Log;
import support.Raw;
import support.Threads;

public class MarkWord {
  static long lockBits(Object object) {
    return Raw.markWord(object) & 3;
  }

  static long withoutAge(Object object) {
    return Raw.markWord(object) & ~(15L << 3);
  }

  static long hashBits(Object object) {
    return Raw.markWord(object) >>> 8 & 0x7fffffff;
  }

  public static void main(String[] args) throws InterruptedException {
    Object object = new Object();
    show("new", withoutAge(new Object()), withoutAge(new int[1]), hashBits(object));
    synchronized (object) {
      show("locked", lockBits(object));
      synchronized (object) {
        System.gc();
        show("locked twice, and moved", lockBits(object));
      }
      show("locked once again", lockBits(object));
    }
    show("unlocked", lockBits(object), hashBits(object));

    int hash = object.hashCode();
    show("hashed", lockBits(object), hash > 0, hashBits(object) == hash);
    synchronized (object) {
      show("hash is found in the lock record", object.hashCode() == hash, lockBits(object));
    }
    System.gc();
    show("moved", lockBits(object), hashBits(object) == hash);

    Object held = new Object();
    synchronized (held) {
      hash = held.hashCode();
      show("first hashed while held", lockBits(held));
    }
    System.gc();
    show("keeps that hash", held.hashCode() == hash);

    Object waitedOn = new Object();
    synchronized (waitedOn) {
      waitedOn.notify();
      show("notified", lockBits(waitedOn));
      waitedOn.wait(1);
      show("waited on", lockBits(waitedOn));
    }

    Object contended = new Object();
    Thread rival;
    synchronized (contended) {
      rival = Threads.startUntil(Thread.State.BLOCKED, "rival", () -> {
        synchronized (contended) {
          Log.note("rival entered");
        }
      });
      show("contended", lockBits(contended));
    }
    rival.join();
    Log.flush("afterwards");

    int[] original = {1};
    original.hashCode();
    synchronized (original) {
      show("a clone has a header of its own", withoutAge(original.clone()));
    }
  }
}
