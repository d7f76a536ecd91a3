// TCP, UDP and selectors on the loopback interface, and how blocked calls end.
// @collect-every 500
package library;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.util.Arrays;
import support.Threads;

public class Sockets {
  static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  static void streams() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, ANY_PORT.getAddress());
        Socket client = new Socket(server.getInetAddress(), server.getLocalPort());
        Socket accepted = server.accept()) {
      client.setSoTimeout(5);
      attempt("nothing to read", () -> client.getInputStream().read());
      client.setSoTimeout(0);
      Thread echo = Threads.start("echo", () -> {
        accepted.getInputStream().transferTo(accepted.getOutputStream());
        accepted.shutdownOutput();
      });
      client.getOutputStream().write("héllo".getBytes());
      client.shutdownOutput();
      show("echoed", new String(client.getInputStream().readAllBytes()));
      echo.join();
      attemptTersely("port in use",
          () -> new ServerSocket(server.getLocalPort(), 1, server.getInetAddress()));
    }
  }

  static void datagrams() throws IOException {
    try (DatagramChannel channel = DatagramChannel.open().bind(ANY_PORT);
        Selector selector = Selector.open()) {
      channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
      show("ready before", selector.selectNow());
      channel.send(ByteBuffer.wrap(new byte[] {1, 2, 3}), channel.getLocalAddress());
      ByteBuffer received = ByteBuffer.allocate(4);
      show("ready after", selector.select(), channel.receive(received).equals(channel.getLocalAddress()),
          received.array());
    }
  }

  static void interruptedAccept() throws Exception {
    ServerSocketChannel server = ServerSocketChannel.open().bind(ANY_PORT);
    Thread acceptor = Threads.start("accepting", () -> server.accept());
    Threads.await(() -> Arrays.stream(acceptor.getStackTrace()).limit(1)
        .anyMatch(frame -> frame.isNativeMethod() && frame.getMethodName().equals("accept")));
    System.gc();
    acceptor.interrupt();
    acceptor.join();
    show("open", server.isOpen());
  }

  public static void main(String[] args) throws Exception {
    streams();
    datagrams();
    interruptedAccept();
  }
}
