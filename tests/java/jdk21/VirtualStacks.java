// The stack traces of virtual threads, running and parked, and the collection of one that nothing can wake.
// @flags -Djdk.trackAllThreads=false
// @collect-every 1000
package jdk21;

import static support.Out.show;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

public class VirtualStacks {
  static volatile boolean isSpinning;
  static volatile boolean mayStop;

  public static void main(String[] args) throws Exception {
    Thread.startVirtualThread(() -> {
      Thread.yield();
      show("thrown", names(new Throwable().getStackTrace()));
      show("walked", StackWalker.getInstance().<List<String>>walk(frames -> frames.map(frame -> frame.getMethodName()).toList()));
    }).join();

    Thread parked = parkedThread();
    show("parked", names(parked.getStackTrace()));
    LockSupport.unpark(parked);
    parked.join();
    show("ended", names(parked.getStackTrace()));

    Thread running = Thread.startVirtualThread(VirtualStacks::spin);
    while (!isSpinning) {
      Thread.yield();
    }
    show("running", names(running.getStackTrace()));
    show("among all threads", Thread.getAllStackTraces().values().stream().anyMatch(trace -> names(trace).contains("spin")));
    mayStop = true;
    running.join();

    WeakReference<Thread> forgotten = new WeakReference<>(parkedThread());
    for (int attempt = 0; attempt < 100 && !forgotten.refersTo(null); attempt++) {
      Thread.sleep(5);
      System.gc();
    }
    show("collected", forgotten.refersTo(null));
  }

  static List<String> names(StackTraceElement[] trace) {
    return Arrays.stream(trace).map(StackTraceElement::getMethodName).toList();
  }

  static void spin() {
    isSpinning = true;
    while (!mayStop) {}
  }

  static void parkAt(int depth) {
    if (depth == 0) {
      LockSupport.park();
    } else {
      parkAt(depth - 1);
    }
  }

  static Thread parkedThread() {
    Thread thread = Thread.startVirtualThread(() -> parkAt(40));
    while (thread.getState() != Thread.State.WAITING) {
      Thread.yield();
    }
    return thread;
  }
}
