// The collections, each changed by thousands of operations, with sorting and streams.
// @hotspot-flags -Xmixed -XX:TieredStopAtLevel=1
// @modes default warm deterministic
package hot;

import static support.Drill.all;
import static support.Drill.repeat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import support.Drill;

public class Containers {
  // Its hashes collide so often that the hash maps turn their bins into trees.
  record Key(int number) implements Comparable<Key> {
    @Override
    public int hashCode() {
      return number % 7;
    }

    @Override
    public int compareTo(Key other) {
      return Integer.compare(number, other.number);
    }
  }

  static void change(Map<Key, Integer> map) {
    repeat(map.getClass().getSimpleName(), 4000, draw -> {
      Key key = new Key(draw.below(200));
      return switch (draw.below(7)) {
        case 0 -> map.put(key, draw.anyInt());
        case 1 -> map.remove(key);
        case 2 -> map.merge(key, 1, Integer::sum);
        case 3 -> map.computeIfPresent(key, (unused, value) -> value % 3 == 0 ? null : value / 2);
        case 4 -> map.computeIfAbsent(key, Key::number);
        case 5 -> map instanceof NavigableMap<Key, Integer> sorted ? sorted.lowerEntry(key) : map.get(key);
        default -> draw.below(20) == 0 ? map.values().toString() : map.size();
      };
    });
  }

  static void change(List<String> list) {
    repeat(list.getClass().getSimpleName(), 3000, draw -> {
      int index = draw.below(list.size() + 1);
      String word = draw.word();
      switch (draw.below(6)) {
        case 0, 1 -> list.add(index, word);
        case 2 -> list.set(index, word);
        case 3 -> list.removeIf(element -> element.startsWith(word));
        case 4 -> Collections.rotate(list.subList(0, index), draw.anyInt());
        default -> list.addAll(index, List.of(word, draw.word()));
      }
      return all(list.hashCode(), list.lastIndexOf(word));
    });
  }

  static void change(Queue<Long> queue) {
    repeat(queue.getClass().getSimpleName(), 4000, draw -> switch (draw.below(6)) {
      case 0, 1, 2 -> queue.offer(draw.anyLong());
      case 3, 4 -> queue.remove();
      default -> queue.remove((long) draw.between(-2, 2));
    });
  }

  static List<String> words(Drill draw, int most) {
    return Stream.generate(draw::word).limit(draw.below(most)).collect(Collectors.toList());
  }

  public static void main(String[] args) {
    List.<Map<Key, Integer>>of(new HashMap<>(), new LinkedHashMap<>(4, 0.75f, true), new TreeMap<>(),
        new Hashtable<>(), new ConcurrentHashMap<>(), new ConcurrentSkipListMap<>()).forEach(Containers::change);
    List.<List<String>>of(new ArrayList<>(), new LinkedList<>(), new CopyOnWriteArrayList<>())
        .forEach(Containers::change);
    List.<Queue<Long>>of(new ArrayDeque<>(), new PriorityQueue<>(), new ConcurrentLinkedQueue<>(),
        new ArrayBlockingQueue<>(50)).forEach(Containers::change);

    BitSet bits = new BitSet();
    repeat("BitSet", 3000, draw -> {
      int from = draw.below(400);
      bits.flip(from, from + draw.below(150));
      bits.andNot(BitSet.valueOf(draw.bytes(draw.below(12))));
      return all(bits.cardinality(), bits.nextClearBit(from), bits.previousSetBit(from),
          bits.get(from, from + 99).toLongArray());
    });
    repeat("sorting", 400, draw -> {
      long[] numbers = LongStream.generate(draw::anyLong).limit(draw.below(300)).toArray();
      Arrays.sort(numbers);
      List<String> words = words(draw, 120);
      words.sort(Comparator.comparingInt(String::length).thenComparing(Comparator.reverseOrder()));
      return all(Arrays.hashCode(numbers), Arrays.binarySearch(numbers, draw.anyLong()), words);
    });
    repeat("streams", 1000, draw -> {
      List<String> words = words(draw, 20);
      return all(words.stream().collect(Collectors.groupingBy(String::length, Collectors.joining("+"))),
          words.stream().flatMapToInt(String::chars).distinct().sorted().skip(1).summaryStatistics().getSum(),
          words.stream().dropWhile(word -> word.length() < 4).map(String::toUpperCase).findFirst());
    });
  }
}
