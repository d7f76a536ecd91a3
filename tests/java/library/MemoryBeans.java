// The pools' sizes, peaks and thresholds, the collectors' reports, and the class counts.
// @flags -Xms24m -Xmx64m -Xmn16m
// @modes default fast
package library;

import static support.Out.show;

import com.sun.management.GarbageCollectionNotificationInfo;
import com.sun.management.GarbageCollectorMXBean;
import com.sun.management.GcInfo;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryNotificationInfo;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServer;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;

public class MemoryBeans {
  static final int LARGE = 20 << 20; // More than eden holds.
  static final BlockingQueue<Notification> NOTIFICATIONS = new LinkedBlockingQueue<>();
  static Object kept;

  static class Unused {}

  public static void main(String[] args) throws Exception {
    List<MemoryPoolMXBean> pools =
        ManagementFactory.getMemoryPoolMXBeans().stream().filter(pool -> pool.getType() == MemoryType.HEAP).toList();
    MemoryPoolMXBean old = null;
    for (MemoryPoolMXBean pool : pools) {
      old = pool.isUsageThresholdSupported() ? pool : old;
    }
    GarbageCollectorMXBean full = (GarbageCollectorMXBean) ManagementFactory.getGarbageCollectorMXBeans().get(1);
    show("no collection yet", full.getLastGcInfo(), old.getCollectionUsage().getUsed());
    for (MemoryPoolMXBean pool : pools) {
      MemoryUsage usage = pool.getUsage();
      show(pool.getName(), usage.getInit(), usage.getMax(), pool.isCollectionUsageThresholdSupported());
    }
    thresholds(old);
    collections(full, old);
    classes();
    everyAttribute();
  }

  static void listen(Object bean) {
    ((NotificationEmitter) bean).addNotificationListener((news, unused) -> NOTIFICATIONS.add(news), null, null);
  }

  static void showThresholdNews() throws InterruptedException {
    Notification news = NOTIFICATIONS.take();
    MemoryNotificationInfo info = MemoryNotificationInfo.from((CompositeData) news.getUserData());
    show(news.getType(), info.getPoolName(), info.getCount(), info.getUsage().getUsed() >= LARGE);
  }

  static void thresholds(MemoryPoolMXBean old) throws InterruptedException {
    listen(ManagementFactory.getMemoryMXBean());
    old.setUsageThreshold(LARGE);
    show("below", old.isUsageThresholdExceeded(), old.getUsageThresholdCount());
    kept = new byte[LARGE];
    System.gc();
    showThresholdNews();
    old.setCollectionUsageThreshold(LARGE);
    System.gc();
    showThresholdNews();
    show("above", old.isUsageThresholdExceeded(), old.isCollectionUsageThresholdExceeded());
    old.setCollectionUsageThreshold(0);
  }

  static void collections(GarbageCollectorMXBean full, MemoryPoolMXBean old) throws InterruptedException {
    listen(full);
    kept = null;
    System.gc();
    var news = GarbageCollectionNotificationInfo.from((CompositeData) NOTIFICATIONS.take().getUserData());
    show(news.getGcName(), news.getGcAction(), news.getGcCause());
    for (GcInfo info : List.of(news.getGcInfo(), full.getLastGcInfo())) {
      show("collection", info.getId() == full.getCollectionCount(), info.getDuration() >= 0,
          info.getMemoryUsageBeforeGc().get(old.getName()).getUsed() >= LARGE,
          info.getMemoryUsageAfterGc().get(old.getName()).getUsed() >= LARGE);
    }
    show("peak", old.getPeakUsage().getUsed() >= LARGE, old.getCollectionUsage().getUsed() >= LARGE);
    old.resetPeakUsage();
    show("reset", old.getPeakUsage().getUsed() == old.getUsage().getUsed());
  }

  static void classes() {
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    long before = classes.getTotalLoadedClassCount();
    kept = Unused.class;
    long added = classes.getTotalLoadedClassCount() - before;
    show("classes", added, classes.getLoadedClassCount() > 400, classes.isVerbose());
  }

  /** As a monitoring agent reads them. Only what a bean calls unsupported may throw. */
  static void everyAttribute() throws Exception {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    for (String bean : List.of("Memory", "Runtime", "Threading", "ClassLoading", "OperatingSystem",
        "MemoryPool,name=Tenured Gen", "GarbageCollector,name=MarkSweepCompact")) {
      ObjectName name = new ObjectName("java.lang:type=" + bean);
      for (MBeanAttributeInfo attribute : server.getMBeanInfo(name).getAttributes()) {
        try {
          server.getAttribute(name, attribute.getName());
        } catch (RuntimeException e) {
          show(bean, attribute.getName(), e.getCause());
        }
      }
    }
  }
}
