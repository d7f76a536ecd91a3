// The program ends, with status 0, while daemon threads still spin, allocate, block and sit in native code.
// @collect-every 20000
package threads;

import static support.Out.show;
import static support.Out.thrownBy;

import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.concurrent.CountDownLatch;
import support.Out;

public class Daemons {
  static final CountDownLatch STARTED = new CountDownLatch(4);
  static volatile Object garbage;

  static void repeatForever(Out.Action action) {
    Thread daemon = new Thread(() -> {
      STARTED.countDown();
      while (thrownBy(action) == null) {}
    });
    daemon.setDaemon(true);
    daemon.start();
  }

  public static void main(String[] args) throws Exception {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> show("hook", "ran")));
    Pipe pipe = Pipe.open();
    repeatForever(() -> Thread.onSpinWait());
    repeatForever(() -> garbage = new int[100]);
    repeatForever(() -> pipe.source().read(ByteBuffer.allocate(1)));
    repeatForever(() -> Thread.currentThread().join());
    STARTED.await();
    show("main", "returns");
  }
}
