// A collection goes ahead while other threads spin in loops without calls, recurse, or block in native code,
// and each finds its own objects intact afterwards.
package threads;

import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import support.Log;
import support.Out;
import support.Threads;

public class Safepoints {
  static final AtomicInteger running = new AtomicInteger();
  static volatile boolean stop;

  static void spinInSwitch() {
    int state = 0;
    while (state != 2) {
      state = switch (state) {
        case 0 -> 1;
        default -> stop ? 2 : 0;
      };
    }
  }

  static void spinOnLong() {
    long turns = 0;
    do {
      turns++;
    } while ((stop ? -turns : turns) > 0L);
  }

  /** Has no loop, and would take years. */
  static int recurse(int depth) {
    return depth == 0 || stop ? 1 : recurse(depth - 1) + recurse(depth - 1);
  }

  public static void main(String[] args) throws Exception {
    Pipe pipe = Pipe.open();
    List<Out.Action> occupations =
        List.of(Safepoints::spinInSwitch, Safepoints::spinOnLong, () -> recurse(70),
        () -> pipe.source().read(ByteBuffer.allocate(1)));
    List<Thread> threads = new ArrayList<>();
    for (Out.Action occupation : occupations) {
      threads.add(Threads.start("busy", () -> {
        int[] own = {42};
        running.incrementAndGet();
        occupation.run();
        Log.note(own);
      }));
    }
    Threads.await(() -> running.get() == threads.size());
    for (int i = 0; i < 4; i++) {
      Thread.sleep(2);
      System.gc();
    }
    stop = true;
    pipe.sink().write(ByteBuffer.allocate(1));
    for (Thread thread : threads) {
      thread.join();
    }
    Log.flush("intact");
  }
}
