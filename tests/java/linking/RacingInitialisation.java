// While one thread runs an initialiser, the others wait for it, even on code that the first has already made
// hot.
// They see its result or its failure, and an interrupt does not end the wait (JVMS 5.5).
package linking;

import static support.Out.show;
import static support.Out.thrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import support.Log;
import support.Threads;

public class RacingInitialisation {
  static final int THREADS = 5;
  static final AtomicInteger arrived = new AtomicInteger();
  static final Set<Thread> racers = ConcurrentHashMap.newKeySet();

  static class Slow {
    static int value = -1;
    final int copy = value;

    static {
      Log.note("Slow");
      for (int i = 0; i < 30_000; i++) {
        use(i % 3);
      }
      letOthersArrive();
      racers.forEach(Thread::interrupt);
      System.gc();
      value = 42;
    }

    static int get() {
      return value;
    }
  }

  static class Failing {
    static int value;

    static {
      Log.note("Failing");
      letOthersArrive();
      value = 1 / value;
    }
  }

  static volatile boolean warm;

  static int use(int way) {
    return way == 0 ? Slow.value : way == 1 ? Slow.get() : new Slow().copy;
  }

  /**
   * A thread that waits for an initialiser stays RUNNABLE, so a pause has to give it the chance to go wrong.
   */
  static void letOthersArrive() {
    warm = true;
    Threads.await(() -> arrived.get() == THREADS);
    thrownBy(() -> Thread.sleep(30));
  }

  static void race(IntFunction<Object> use) throws InterruptedException {
    String[] outcomes = new String[THREADS];
    arrived.set(0);
    warm = false;
    Threads.race(THREADS, number -> {
      racers.add(Thread.currentThread());
      Threads.await(() -> number == 0 || warm);
      arrived.incrementAndGet();
      try {
        outcomes[number] = use.apply(number) + ", interrupted " + Thread.interrupted();
      } catch (LinkageError e) {
        outcomes[number] = e.getClass().getSimpleName();
      }
    });
    show("outcomes", (Object) outcomes);
  }

  public static void main(String[] args) throws InterruptedException {
    race(number -> use(number % 3));
    race(number -> Failing.value);
    Log.flush("initialisers run");
  }
}
