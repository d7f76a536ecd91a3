// The bits of JDK 25's mark word through hashing, locking, contention, waiting and ageing, and where arrays begin.
// @flags -Xmn16m --sun-misc-unsafe-memory-access=allow
// @hotspot-flags -Xshare:off
// @variant
// @variant -XX:-UseCompressedClassPointers
// @variant -XX:+UseCompactObjectHeaders -XX:-UseCompressedOops
// @modes default switch fast warm
package jdk25;

import static support.Out.show;

import java.lang.reflect.Field;
import sun.misc.Unsafe;

@SuppressWarnings("removal")
public class Headers {
  static Unsafe unsafe;
  static Object object;
  static long klassBits;

  public static void main(String[] args) throws Exception {
    Field field = Unsafe.class.getDeclaredField("theUnsafe");
    field.setAccessible(true);
    unsafe = (Unsafe) field.get(null);
    for (Class<?> type : new Class<?>[] {byte[].class, int[].class, long[].class, Object[].class}) {
      show(type.getSimpleName(), unsafe.arrayBaseOffset(type), unsafe.arrayIndexScale(type));
    }

    object = new Object();
    klassBits = mark() >>> 42;
    show("has its klass in the mark", klassBits != 0);
    describe("new", 0);
    synchronized (object) {
      describe("locked", 0);
      synchronized (object) {
        describe("hashed while locked twice", object.hashCode());
      }
      describe("locked once", object.hashCode());
    }
    int hash = object.hashCode();
    describe("unlocked", hash);

    Thread rival = new Thread(() -> {
      synchronized (object) {
        show("the rival has it", Thread.holdsLock(object));
      }
    });
    synchronized (object) {
      rival.start();
      while (rival.getState() != Thread.State.BLOCKED) {
        Thread.yield();
      }
      show("contended", mark() & 3, Thread.holdsLock(object), object.hashCode() == hash);
      if (klassBits != 0) {
        describe("in the table", hash);
      }
      System.gc();
    }
    rival.join();
    show("at last", object.hashCode() == hash, object.getClass());
  }

  static long mark() {
    return unsafe.getLong(object, 0L);
  }

  static void describe(String moment, int hash) {
    long mark = mark();
    show(moment, mark & 0x7ff, (mark >>> 11 & 0x7fffffff) == hash, mark >>> 42 == klassBits);
  }
}
