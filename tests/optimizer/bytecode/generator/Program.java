import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The choices that hold for one seed. Each program has only some of the types, and favours some constructs while it
 * leaves others out. That makes their meetings far likelier than an even mix would.
 */
final class Program {
  /** One way to go on. A weight of zero rules it out. */
  record Option(String name, int weight, Runnable action) {}

  private static final int[] FAVOUR = {0, 1, 1, 1, 1, 4};

  /** The main class. It has the static members, and the other classes extend it. */
  final String name;
  /** Version 49 may have jsr and assign final fields anywhere. Version 61 has stack maps and method handles. */
  final boolean isOld;
  final boolean usesHandles;
  /** In percent. Without overriding, hot code takes a call's target for certain until the last class comes. */
  final int overriding;
  /** A method calls only those that were written before it, and itself. */
  final List<Callee> callees = new ArrayList<>();

  private final SplittableRandom random;
  private final List<Kind> kinds = new ArrayList<>(List.of(Kind.INT));
  private final Map<String, Integer> favours = new HashMap<>();

  Program(int seed) {
    random = new SplittableRandom(seed);
    name = "Seed" + seed;
    isOld = chance(40);
    usesHandles = !isOld && chance(15);
    overriding = pick(0, 15, 45, 45);
    for (int count = 1 + below(4); count > 0; count--) {
      kinds.add(chance(30) ? Kind.BOX : pick(Kind.VALUES));
    }
  }

  /** Class 0 is the main one, 1 and 2 extend it, and 3 extends 1 and is initialised late. No code names 4. */
  String className(int index) {
    return index == 0 ? name : name + "$" + index;
  }

  String interfaceName() {
    return name + "$Face";
  }

  String descriptor(Kind kind) {
    return kind == Kind.BOX ? "L" + name + ";" : kind.type.getDescriptor();
  }

  Kind kind() {
    return kinds.get(below(kinds.size()));
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean chance(int percent) {
    return below(100) < percent;
  }

  @SafeVarargs
  final <T> T pick(T... choices) {
    return choices[below(choices.length)];
  }

  static Option option(String name, int weight, Runnable action) {
    return new Option(name, weight, action);
  }

  static Option option(String name, boolean isPossible, int weight, Runnable action) {
    return new Option(name, isPossible ? weight : 0, action);
  }

  /** Runs one of the options. The first must be possible, and is never left out. */
  void choose(Option... options) {
    int[] sums = new int[options.length];
    sums[0] = options[0].weight();
    for (int index = 1; index < options.length; index++) {
      int favour = favours.computeIfAbsent(options[index].name(), unused -> FAVOUR[below(FAVOUR.length)]);
      sums[index] = sums[index - 1] + options[index].weight() * favour;
    }
    int drawn = below(sums[options.length - 1]);
    int index = 0;
    while (sums[index] <= drawn) {
      index++;
    }
    options[index].action().run();
  }
}
