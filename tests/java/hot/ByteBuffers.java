// NIO buffers, on and off the heap, in both byte orders and at any alignment.
// The oracle is HotSpot's interpreter: under its first compiler the checksum of the views varies from run to run.
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import support.Drill;

public class ByteBuffers {
  static final int SIZE = 96;
  static final ByteBuffer[] MEMORIES = {ByteBuffer.allocate(SIZE), ByteBuffer.allocateDirect(SIZE)};
  static final VarHandle LONGS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  static ByteBuffer window(Drill draw) {
    return draw.oneOf(MEMORIES).slice(draw.below(16), draw.between(32, SIZE - 16))
        .order(draw.coin() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  public static void main(String[] args) {
    repeat("relative", 4000, draw -> {
      ByteBuffer buffer = window(draw).put((byte) draw.anyInt()).putShort((short) draw.anyInt())
          .putChar((char) draw.anyInt()).putInt(draw.anyInt()).putLong(draw.anyLong())
          .putFloat((float) draw.anyDouble()).putDouble(draw.anyDouble()).flip();
      return all(buffer.getLong(), (int) buffer.getChar(), buffer.getInt(), buffer.get(), buffer.getShort(),
          buffer.getFloat(), buffer.getDouble(), buffer.remaining());
    });
    repeat("absolute, at times out of bounds", 4000, draw -> {
      ByteBuffer buffer = window(draw).putLong(draw.between(-1, 40), draw.anyLong());
      return all(buffer.getInt(draw.below(40)), buffer.asReadOnlyBuffer().getShort(draw.below(40)));
    });
    repeat("bulk", 3000, draw -> {
      ByteBuffer buffer = window(draw).put(draw.bytes(draw.below(20))).put(window(draw).limit(draw.below(14)));
      byte[] copy = new byte[draw.below(12)];
      buffer.flip().get(copy).compact().flip();
      return all(copy, buffer.hashCode(), buffer.mismatch(window(draw)), buffer.compareTo(window(draw)));
    });
    repeat("views", 3000, draw -> {
      IntBuffer ints = window(draw).asIntBuffer().put(new int[] {draw.anyInt(), draw.anyInt(), draw.anyInt()});
      long[] longs = new long[3];
      window(draw).asLongBuffer().get(longs);
      window(draw).asCharBuffer().put(draw.text(8));
      return all(ints.rewind().hashCode(), longs, window(draw).asCharBuffer().subSequence(1, 9),
          window(draw).asShortBuffer().get(draw.below(20)));
    });
    repeat("variable handles", 3000, draw -> {
      ByteBuffer buffer = window(draw);
      LONGS.set(buffer, draw.below(24), draw.anyLong());
      byte[] bytes = draw.bytes(16);
      INTS.set(bytes, draw.below(14), draw.anyInt());
      return all((long) LONGS.get(buffer, draw.below(24)), (int) INTS.get(bytes, draw.below(12)), bytes);
    });
  }
}
