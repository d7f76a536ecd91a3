// Serialization of graphs with cycles, records and classes that write themselves, and data streams.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import support.Drill;

public class ObjectStreams {
  record Reading(long time, float level, String place) implements Serializable {}

  static final class Ring implements Serializable {
    private static final long serialVersionUID = 1;

    Ring next = this;
    Object content;
    short weight;
    transient double extra;

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.defaultWriteObject();
      out.writeDouble(-extra);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      extra = in.readDouble();
    }

    @Override
    public String toString() {
      return weight + " " + extra + " " + next.content + " " + (next.next == this);
    }
  }

  static Object value(Drill draw, int depth) {
    return switch (draw.below(depth == 0 ? 6 : 9)) {
      case 0 -> draw.text(12);
      case 1 -> new BigDecimal(draw.bigInteger(12), draw.below(9));
      case 2 -> draw.oneOf(DayOfWeek.values());
      case 3 -> Duration.ofNanos(draw.anyLong());
      case 4 -> new Reading(draw.anyLong(), (float) draw.anyDouble(), draw.word());
      case 5 -> new TreeSet<>(List.of(draw.anyInt(), draw.anyInt(), draw.anyInt()));
      case 6 -> new ArrayList<>(Arrays.asList(value(draw, depth - 1), null, value(draw, depth - 1)));
      case 7 -> new HashMap<>(Map.of(draw.word(), value(draw, depth - 1)));
      default -> ring(draw, value(draw, depth - 1));
    };
  }

  static Ring ring(Drill draw, Object content) {
    Ring ring = new Ring();
    ring.next = new Ring();
    ring.next.next = ring;
    ring.next.content = content;
    ring.weight = (short) draw.anyInt();
    ring.extra = draw.anyDouble();
    return ring;
  }

  static byte[] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  static Object[] roundTrip(Object value) throws IOException, ClassNotFoundException {
    byte[] bytes = write(value);
    return all(bytes, new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject());
  }

  public static void main(String[] args) {
    repeat("graphs", 2000, draw -> roundTrip(value(draw, 3)));
    repeat("arrays", 1000, draw -> roundTrip(all(new long[] {draw.anyLong(), draw.anyLong()}, draw.bytes(9),
        new double[][] {{draw.anyDouble()}, {}}, draw.text(9).toCharArray(), new boolean[] {draw.coin()})));
    repeat("data streams, at times cut short", 3000, draw -> {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      out.writeUTF(draw.text(20));
      out.writeLong(draw.anyLong());
      out.writeFloat((float) draw.anyDouble());
      out.write(draw.bytes(draw.below(9)));
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
      return all(in.readUTF(), in.readLong(), in.readFloat(), in.readUnsignedShort());
    });
  }
}
