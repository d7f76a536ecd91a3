// Interned strings keep their identity through collections, and are collected when nothing else refers to
// them.
// @flags -Xmx16m
// @collect-every 2000
package gc;

import static support.Out.show;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import support.Threads;

public class InternedStrings {
  static class Elsewhere {
    static final String CONSTANT = "shared literal";

    static String literal() {
      return "first made at run time";
    }
  }

  static String fresh(String start, String end) {
    return new StringBuilder(start).append(end).toString();
  }

  public static void main(String[] args) throws Exception {
    String early = fresh("first made ", "at run time");
    show("first of its kind", early.intern() == early);
    System.gc();
    show("a literal resolved later is that object", Elsewhere.literal() == early);
    show("constant value", Elsewhere.class.getDeclaredField("CONSTANT").get(null) == "shared literal");
    show("beyond Latin-1", fresh("Ω", "\0😀").intern() == "Ω\0😀", fresh("é", "").intern() == "é");
    show("names", InternedStrings.class.getMethod("main", String[].class).getName() == "main");

    WeakReference<String> weak = new WeakReference<>(fresh("never ", "a literal").intern());
    System.gc();
    show("collected", weak.get());

    String padding = "x".repeat(4000);
    String[] kept = new String[100];
    for (int i = 0; i < 8000; i++) {  // Twice the heap.
      kept[i % kept.length] = padding.concat(Integer.toString(i)).intern();
    }
    int same = 0;
    for (String string : kept) {
      same += new String(string).intern() == string ? 1 : 0;
    }
    show("survivors", same);

    String[][] raced = new String[3][500];
    Threads.race(3,
        number -> Arrays.setAll(raced[number], i -> fresh("raced", Integer.toString(i)).intern()));
    show("racers agree", Arrays.equals(raced[0], raced[1], (a, b) -> a == b ? 0 : 1),
        Arrays.equals(raced[0], raced[2], (a, b) -> a == b ? 0 : 1));
  }
}
