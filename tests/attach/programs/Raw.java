import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;

/**
 * usage: Raw SOCKET ENDING REQUEST, where each '|' of the request stands for a NUL. After sending it, "finish" ends
 * the output and prints the reply, "stall" only prints the reply, and "leave" hangs up.
 */
public class Raw {
  public static void main(String[] arguments) throws Exception {
    try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(arguments[0]))) {
      channel.write(StandardCharsets.UTF_8.encode(arguments[2].replace('|', '\0')));
      if (arguments[1].equals("leave")) {
        return;
      }
      if (arguments[1].equals("finish")) {
        channel.shutdownOutput();
      }
      ByteBuffer reply = ByteBuffer.allocate(4096);
      channel.read(reply);
      System.out.print(StandardCharsets.UTF_8.decode(reply.flip()));
    }
  }
}
