import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import support.Dice;

/** Bytes, buffers and tight loops: LZ77 with hash chains, there and back. */
public class Compression {
    static final int ROUNDS = 18;
    static final int WINDOW = 1 << 15;
    static final int SHORTEST_MATCH = 4;
    static final int LONGEST_MATCH = 127;

    static int matchLength(byte[] data, int earlier, int position) {
        int limit = Math.min(LONGEST_MATCH, data.length - position);
        int length = 0;
        while (length < limit && data[earlier + length] == data[position + length]) {
            length++;
        }
        return length;
    }

    /** An ASCII byte stands for itself. A negative one is minus a length, and a distance follows. */
    static byte[] compress(byte[] data) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int[] latest = new int[1 << 12];
        int[] previous = new int[data.length];
        Arrays.fill(latest, -WINDOW);
        int covered = 0;
        for (int position = 0; position < data.length; position++) {
            int hash = 0;
            for (int i = position; i < position + SHORTEST_MATCH && i < data.length; i++) {
                hash = (hash * 33 + data[i]) & (latest.length - 1);
            }
            previous[position] = latest[hash];
            latest[hash] = position;
            if (position < covered) {
                continue;
            }
            int bestLength = 0;
            int bestDistance = 0;
            for (int earlier = previous[position]; position - earlier < WINDOW; earlier = previous[earlier]) {
                int length = matchLength(data, earlier, position);
                if (length > bestLength) {
                    bestLength = length;
                    bestDistance = position - earlier;
                }
            }
            if (bestLength < SHORTEST_MATCH) {
                out.write(data[position]);
            } else {
                out.write(-bestLength);
                out.write(bestDistance >> 8);
                out.write(bestDistance);
                covered = position + bestLength;
            }
        }
        return out.toByteArray();
    }

    static byte[] expand(byte[] packed, int size) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        byte[] data = new byte[size];
        for (int position = 0; in.hasRemaining(); ) {
            byte code = in.get();
            if (code >= 0) {
                data[position++] = code;
                continue;
            }
            int distance = in.getShort();
            for (int end = position - code; position < end; position++) {
                data[position] = data[position - distance];
            }
        }
        return data;
    }

    public static void main(String[] args) {
        Dice dice = new Dice(15);
        StringBuilder text = new StringBuilder();
        while (text.length() < 100_000) {
            text.append(dice.word()).append(dice.roll(10) == 0 ? ".\n" : " ");
        }
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] data = text.substring(round * 100).getBytes(StandardCharsets.US_ASCII);
            byte[] packed = compress(data);
            if (!Arrays.equals(data, expand(packed, data.length))) {
                throw new AssertionError("the round trip changed the text");
            }
            checksum = checksum * 31 + Arrays.hashCode(packed);
        }
        System.out.println(checksum);
    }
}
