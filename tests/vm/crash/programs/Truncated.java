import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.util.List;

/** Uses a mapped file in every way: until the code is hot, once it is truncated, and when it has grown again. */
public class Truncated {
    static final int SIZE = 1 << 16;
    static final VarHandle INTS = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

    public static void main(String[] args) throws Exception {
        RandomAccessFile file = new RandomAccessFile("mapped", "rw");
        MappedByteBuffer buffer = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, SIZE);
        byte[] bytes = new byte[100];
        List<Runnable> uses = List.of(
                () -> buffer.get(1),
                () -> buffer.put(1, (byte) 0),
                () -> buffer.getShort(2),
                () -> buffer.putLong(8, 0),
                () -> buffer.getDouble(3),
                () -> buffer.get(0, bytes),
                () -> buffer.put(0, bytes),
                () -> buffer.asIntBuffer().get(new int[50]),
                () -> buffer.slice(0, 100).mismatch(ByteBuffer.wrap(bytes)),
                () -> ByteBuffer.wrap(bytes).mismatch(buffer),
                () -> INTS.getVolatile(buffer, 0),
                () -> INTS.setRelease(buffer, 0, 0),
                () -> INTS.compareAndSet(buffer, 0, 0, 0),
                () -> INTS.getAndAdd(buffer, 0, 0),
                buffer::load);
        for (int round = 0; round < 1000; round++) {
            uses.forEach(Runnable::run);
        }
        file.setLength(0);
        for (Runnable use : uses) {
            try {
                use.run();
                throw new AssertionError("no error from use " + uses.indexOf(use));
            } catch (InternalError e) {
                System.out.println(e.getMessage());
            }
        }
        file.setLength(SIZE);
        uses.forEach(Runnable::run);
    }
}
