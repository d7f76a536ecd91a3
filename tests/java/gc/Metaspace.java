// The textbook's experiment: classes that are kept fill the metaspace, and classes that are dropped do not.
// @flags -XX:MaxMetaspaceSize=24m
// @modes default deterministic parallel cms
package gc;

import static support.Out.show;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import support.OwnLoader;

public class Metaspace {
  public static class Plugin {}

  static final class Definer extends ClassLoader {
    static final byte[] BYTES = OwnLoader.bytesOf(Plugin.class.getName());
    final Class<?> plugin = defineClass(null, BYTES, 0, BYTES.length);
  }

  static final int MORE_THAN_FIT = 40_000;

  public static void main(String[] args) {
    MemoryPoolMXBean pool = ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(each -> each.getName().equals("Metaspace")).findAny().orElseThrow();
    show("pool", pool.getType(), pool.getUsage().getMax(), pool.getMemoryManagerNames(), pool.getCollectionUsage());
    long atFirst = pool.getUsage().getUsed();

    List<Object> kept = new ArrayList<>();
    try {
      for (int count = 0; count < MORE_THAN_FIT; count++) {
        kept.add(new Definer());
      }
    } catch (OutOfMemoryError error) {
      long whenFull = pool.getUsage().getUsed();
      kept.clear();
      System.gc();
      show("kept", error, whenFull > atFirst + 1_000_000, pool.getUsage().getUsed() < whenFull - 1_000_000);
    }

    for (int count = 0; count < MORE_THAN_FIT; count++) {
      new Definer();
    }
    show("dropped", "fit");
    for (int count = 0; count < MORE_THAN_FIT; count++) {
      kept.add(new SoftReference<>(new Definer()));
    }
    show("softly kept", "fit");
    show("outside the heap", ManagementFactory.getMemoryMXBean().getNonHeapMemoryUsage().getUsed() > atFirst / 2);
  }
}
