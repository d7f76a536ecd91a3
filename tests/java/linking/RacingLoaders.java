// Threads that race to load and resolve the same classes all get the same ones. The JVM locks an ordinary
// loader while it asks for a class, and does not lock one that is parallel capable.
// @collect-every 1000
package linking;

import static support.Out.show;
import static support.Out.thrownBy;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import support.Assembler;
import support.Threads;

public class RacingLoaders {
  static final int CLASSES = 40;
  static final int THREADS = 4;
  static final Map<String, byte[]> FILES = Assembler.assemble(chain());

  static class Serial extends ClassLoader {
    final AtomicInteger definitions = new AtomicInteger();
    final Set<Boolean> lockedByJvm = ConcurrentHashMap.newKeySet();

    @Override
    public Class<?> loadClass(String name) throws ClassNotFoundException {
      lockedByJvm.add(Thread.holdsLock(this));
      return super.loadClass(name);
    }

    @Override
    protected Class<?> findClass(String name) {
      return define(this, name, bytes -> defineClass(name, bytes, 0, bytes.length));
    }
  }

  static class Parallel extends ClassLoader {
    static {
      registerAsParallelCapable();
    }

    final Serial counts = new Serial();

    @Override
    protected Class<?> findClass(String name) {
      counts.lockedByJvm.add(Thread.holdsLock(this));
      return define(counts, name, bytes -> defineClass(name, bytes, 0, bytes.length));
    }

    Class<?> defineUnguarded(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }

  static Class<?> define(Serial counts, String name, Function<byte[], Class<?>> definer) {
    counts.definitions.incrementAndGet();
    Thread.yield();
    return definer.apply(FILES.get(name));
  }

  /** Each class extends one with a lower number, and calls the one just before it. */
  static String chain() {
    StringBuilder text = new StringBuilder("class C0, method static depth ()I, iconst_0, ireturn\n");
    for (int i = 1; i < CLASSES; i++) {
      text.append("class C" + i + " extends C" + i / 2 + ", method static depth ()I\n");
      text.append("invokestatic C" + (i - 1) + ".depth ()I, iconst_1, iadd, ireturn\n");
    }
    return text.toString();
  }

  static void race(ClassLoader loader, Serial counts) throws InterruptedException {
    Set<Class<?>> seen = ConcurrentHashMap.newKeySet();
    Object[] depths = new Object[THREADS];
    Threads.race(THREADS, number -> {
      depths[number] =
          Class.forName("C" + (CLASSES - 1 - number), true, loader).getMethod("depth").invoke(null);
      for (String name : FILES.keySet()) {
        seen.add(Class.forName(name, true, loader));
      }
    });
    show(loader.getClass().getSimpleName(), depths, seen.size(), counts.definitions, counts.lockedByJvm);
  }

  public static void main(String[] args) throws InterruptedException {
    Serial serial = new Serial();
    race(serial, serial);
    Parallel parallel = new Parallel();
    race(parallel, parallel.counts);

    Parallel unguarded = new Parallel();
    AtomicInteger refused = new AtomicInteger();
    Threads.race(THREADS, number -> {
      if (thrownBy(() -> unguarded.defineUnguarded(FILES.get("C0"))) instanceof LinkageError) {
        refused.incrementAndGet();
      }
    });
    show("all definitions but one are refused", refused);
  }
}
