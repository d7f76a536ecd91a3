// Heap, direct and mapped byte buffers, and the release of direct memory by the collector.
// @flags -XX:MaxDirectMemorySize=4m
package library;

import static support.Out.attempt;
import static support.Out.show;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import support.Raw;

public class Buffers {
  static void exercise(String kind, ByteBuffer buffer) {
    buffer.put((byte) -1).putLong(0x0102030405060708L).putChar('Ω');
    buffer.order(ByteOrder.LITTLE_ENDIAN).putDouble(-2.5);
    buffer.order(ByteOrder.BIG_ENDIAN).asIntBuffer().put(new int[] {1, 2, 3, -4});
    byte[] bytes = new byte[35];
    buffer.get(0, bytes);
    short[] swapped = new short[6];
    buffer.position(1).asShortBuffer().get(swapped);
    show(kind, bytes, swapped, buffer.getInt(2),
        buffer.slice(0, 35).mismatch(ByteBuffer.wrap(bytes).put(30, (byte) 9)));
    attempt("  beyond the end", () -> buffer.getLong(60));
  }

  public static void main(String[] args) throws IOException {
    exercise("heap", ByteBuffer.allocate(64));
    exercise("direct", ByteBuffer.allocateDirect(64));
    Path file = Path.of("mapped");
    try (FileChannel channel = FileChannel.open(
        file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      MappedByteBuffer mapped = channel.map(FileChannel.MapMode.READ_WRITE, 0, 64);
      exercise("mapped", mapped);
      mapped.force();
      Raw.UNSAFE.invokeCleaner(mapped);
    }
    show("in the file", Arrays.copyOf(Files.readAllBytes(file), 12));

    long total = 0;
    for (int i = 0; i < 16; i++) {
      total += ByteBuffer.allocateDirect(1 << 20).capacity();
    }
    show("four times the limit, one after another", total);
  }
}
