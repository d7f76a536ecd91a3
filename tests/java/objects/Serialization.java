// Deserialization makes objects with only the first non-serializable constructor, and restores graphs,
// records, enums and lambdas. The stream's bytes include a hash of each class's members.
// @collect-every 1000
package objects;

import static support.Out.attempt;
import static support.Out.show;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;
import support.Log;

public class Serialization {
  static class Root {
    String origin = Log.note("constructor of Root");
  }

  static class Node extends Root implements Serializable {
    static final Object HAS_AN_INITIALISER = new Object();
    final String name;
    final double weight;
    transient int cache = 5;
    Node next;

    Node(String name, double weight) {
      this.name = Log.note(name);
      this.weight = weight;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      cache -= 1;
    }
  }

  static class Heir extends Node {
    Heir() {
      super("heir", -0.5);
    }
  }

  record Range(int low, long[] rest, TimeUnit unit) implements Serializable {
    Range {
      Log.note("constructor of Range");
    }
  }

  static Object roundTrip(Object object) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    show("stream", bytes.size(), Arrays.hashCode(bytes.toByteArray()));
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  public static void main(String[] args) throws Exception {
    Node ring = new Node("première", 1e100);
    ring.next = new Heir();
    ring.next.next = ring;
    Range range = new Range(-1, new long[] {Long.MIN_VALUE}, TimeUnit.DAYS);
    Log.flush("made");

    Node node = (Node) roundTrip(ring);
    show("ring", node.name, node.weight, node.cache, node.next.getClass(), node.next.next == node,
        node.origin);
    Range copy = (Range) roundTrip(range);
    show("record", copy.low(), copy.rest(), copy.unit() == TimeUnit.DAYS);
    Log.flush("read");

    int offset = 3;
    IntUnaryOperator lambda = (IntUnaryOperator & Serializable) n -> n + offset;
    show("lambda", ((IntUnaryOperator) roundTrip(lambda)).applyAsInt(4));
    show("library", roundTrip(new TreeMap<>(Map.of("list", List.of(1f, 'c'), "class", int[].class))));
    attempt("not serializable", () -> roundTrip(new Root()));
  }
}
