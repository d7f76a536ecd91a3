import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.channels.Selector;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Blocks in the kernel on what only another thread, a child or real time can bring. */
public class BlockingCalls {
  static void inBackground(Callable<Object> work) {
    new Thread(new FutureTask<>(work)).start();
  }

  static void pipe() throws IOException {
    Pipe pipe = Pipe.open();
    inBackground(() -> {
      try (Pipe.SinkChannel sink = pipe.sink()) {
        return sink.write(ByteBuffer.allocate(300_000));  // More than a pipe holds.
      }
    });
    System.out.println("pipe: " + Channels.newInputStream(pipe.source()).readAllBytes().length + " bytes");
  }

  static void socketAndSelector() throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket server = new ServerSocket(0, 1, loopback);
         Socket client = new Socket(loopback, server.getLocalPort());
         Selector selector = Selector.open()) {
      inBackground(() -> {
        try (Socket peer = server.accept()) {
          return peer.getInputStream().transferTo(peer.getOutputStream());
        }
      });
      int echoes = 0;
      for (int value = 0; value < 50; value++) {
        client.getOutputStream().write(value);
        echoes += client.getInputStream().read() == value ? 1 : 0;
      }
      System.out.println("socket: " + echoes + " echoes");

      inBackground(() -> {
        Thread.sleep(20);
        return selector.wakeup();
      });
      selector.select();
      System.out.println("selector: woken");

      client.setSoTimeout(50);
      try {
        client.getInputStream().read();
      } catch (SocketTimeoutException expected) {
        System.out.println("read: timed out");
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    if (arguments.length > 0) {
      inBackground(() -> {
        Thread.sleep(20);
        System.out.println("still running");
        return null;
      });
      System.out.println("read " + (char) System.in.read());
      return;
    }
    CompletableFuture<String> timeout = new CompletableFuture<String>().orTimeout(1, TimeUnit.HOURS);
    pipe();
    socketAndSelector();
    System.out.println("child: exited " + new ProcessBuilder("sh", "-c", "sleep 0.1; exit 3").start().waitFor());
    System.out.println("an hour's timeout fired: " + timeout.isDone());
  }
}
