// The management beans that programs read at start-up or to measure themselves, and the list of packages, which
// scripting languages search.
package library;

import static support.Out.show;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.management.RuntimeMXBean;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import javax.management.ObjectName;

public class Management {
  static Object kept;

  public static void main(String[] args) throws Exception {
    RuntimeMXBean runtime = ManagementFactory.getRuntimeMXBean();
    show("name", runtime.getName().startsWith(ProcessHandle.current().pid() + "@"));
    long drift = System.currentTimeMillis() - runtime.getStartTime() - runtime.getUptime();
    show("started before now", runtime.getUptime() > 0, Math.abs(drift) < 60_000);

    MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
    show("heap", heap.getMax() == Runtime.getRuntime().maxMemory(), heap.getUsed() <= heap.getCommitted());
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getType() == MemoryType.HEAP) {
        String[] managers = pool.getMemoryManagerNames();
        Arrays.sort(managers);
        show(pool.getName(), pool.getUsage().getCommitted() > 0, Arrays.toString(managers));
      }
    }
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      show(collector.getName(), Arrays.toString(collector.getMemoryPoolNames()));
    }
    GarbageCollectorMXBean full = ManagementFactory.getGarbageCollectorMXBeans().get(1);
    long collections = full.getCollectionCount();
    System.gc();
    show("counts a full collection", full.getCollectionCount() > collections);

    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long id = Thread.currentThread().getId();
    threads.getThreadAllocatedBytes(id);
    long before = threads.getCurrentThreadAllocatedBytes();
    kept = new byte[1000];
    show("allocated", threads.getThreadAllocatedBytes(id) - before);
    show("no such thread", threads.getThreadAllocatedBytes(new long[] {Long.MAX_VALUE, Long.MAX_VALUE})[1]);
    show("not daemons", threads.getThreadCount() - threads.getDaemonThreadCount());
    show("time", threads.getCurrentThreadCpuTime() > 0);

    ObjectName memory = new ObjectName(ManagementFactory.MEMORY_MXBEAN_NAME);
    show("registered", ManagementFactory.getPlatformMBeanServer().isRegistered(memory));

    Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class}, (proxy, method, arguments) -> null);
    show("null among the packages", Arrays.asList(Package.getPackages()).contains(null));
  }
}
