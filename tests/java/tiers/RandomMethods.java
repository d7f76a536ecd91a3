// Seeded random methods that keep values on the operand stack across stores, iinc, shuffles, calls,
// allocations, branches and loops. Each prints a hash of all that it computed.
// @collect-every 20000
package tiers;

import static support.Out.show;

import java.util.Arrays;
import java.util.Random;
import support.GeneratedLoader;

public class RandomMethods {
  static final int METHODS = 60;
  static final int STEPS = 120;
  static final int MAX_DEPTH = 7;
  static final String TYPES = "iiilfda";  // As opcode prefixes. A reference is always an int[4].
  static final int COUNTER = 16;  // The slots below it are locals, two of each type.

  // Each operation: the types it takes, the types it leaves, its code.
  static final String[] OPERATIONS = {
    "ii:i:iadd", "ii:i:isub", "ii:i:imul", "ii:i:ixor", "ii:i:iushr", "ii:i:iconst_1, ior, irem", "i:i:i2b",
    "i:i:ineg", "i:l:i2l", "i:f:i2f", "i:d:i2d", "ll:l:lsub", "ll:l:lmul", "li:l:lshl", "ll:i:lcmp",
    "l:i:l2i", "l:d:l2d", "ff:f:fsub", "ff:i:fcmpg", "f:i:f2i", "f:d:f2d", "dd:d:dadd", "dd:i:dcmpl",
    "d:l:d2l", "d:f:d2f", "a:i:arraylength", "ai:i:iconst_3, iand, iaload", "a:i:iconst_1, iaload",
    "ai::iconst_1, swap, iastore", "a:a:checkcast [I", "a:i:instanceof [I",
    "i:a:invokestatic tiers/RandomMethods.wrap (I)[I", "il:l:invokestatic tiers/RandomMethods.combine (IJ)J",
    ":i:getstatic tiers/RandomMethods.hash I", "i::putstatic Generated.shared I",
    ":i:getstatic Generated.shared I"
  };
  // Each shuffle: its name, the slots it copies, the slots it puts the copy under.
  static final String[] SHUFFLES = {
    "dup 1 0", "dup_x1 1 1", "dup_x2 1 2", "dup2 2 0", "dup2_x1 2 1", "dup2_x2 2 2"
  };

  public static int hash;

  final Random random;
  final StringBuilder code = new StringBuilder();
  String stack = "";
  int labels;

  RandomMethods(int seed) {
    random = new Random(seed * 7919L);
  }

  public static int[] wrap(int value) {
    return new int[] {value, value + 1, value + 2, value + 3};
  }

  public static long combine(int a, long b) {
    hash += a;
    return b * 3 - a;
  }

  public static void consume(Object value) {
    hash = 31 * hash + (value instanceof int[] array ? Arrays.hashCode(array) : value.hashCode());
    if ((hash & 63) == 0) {
      System.gc();
    }
  }

  void emit(Object... parts) {
    for (Object part : parts) {
      code.append(part);
    }
    code.append('\n');
  }

  /** Emits code that replaces the top `taken` values by values of the types `left`. */
  void apply(int taken, String left, Object... parts) {
    stack = stack.substring(0, stack.length() - taken).concat(left);
    emit(parts);
  }

  String top() {
    return stack.substring(stack.length() - 1);
  }

  int slot(String type) {
    return switch (type) {
      case "i" -> 0;
      case "f" -> 2;
      case "a" -> 4;
      case "l" -> 6;
      default -> 10;
    } + random.nextInt(2) * width(type.charAt(0));
  }

  static int width(char type) {
    return type == 'l' || type == 'd' ? 2 : 1;
  }

  void push(String type, boolean constant) {
    int number = random.nextInt(200) - 100;
    if (!constant) {
      apply(0, type, type, "load ", slot(type));
    } else if (type.equals("a")) {
      apply(0, type, "iconst_4, newarray int");
    } else {
      apply(0, type, type.equals("i") ? "bipush " : "ldc ", number,
          type.equals("i") ? "" : type.toUpperCase());
    }
  }

  void consumeTop() {
    String box = switch (top()) {
      case "i" -> "invokestatic java/lang/Integer.valueOf (I)Ljava/lang/Integer;";
      case "l" -> "invokestatic java/lang/Long.valueOf (J)Ljava/lang/Long;";
      case "f" -> "invokestatic java/lang/Float.valueOf (F)Ljava/lang/Float;";
      case "d" -> "invokestatic java/lang/Double.valueOf (D)Ljava/lang/Double;";
      default -> "nop";
    };
    apply(1, "", box, ", invokestatic tiers/RandomMethods.consume (Ljava/lang/Object;)V");
  }

  void operate() {
    for (int tries = 0; tries < 12; tries++) {
      String[] parts = OPERATIONS[random.nextInt(OPERATIONS.length)].split(":");
      if (stack.endsWith(parts[0])) {
        apply(parts[0].length(), parts[1], parts[2]);
        return;
      }
    }
  }

  /** How many values fill the top `slots` slots; -1 if that splits a value or the stack is too small. */
  int valuesIn(int slots) {
    int count = 0;
    while (slots > 0 && count < stack.length()) {
      slots -= width(stack.charAt(stack.length() - ++count));
    }
    return slots == 0 ? count : -1;
  }

  void shuffle() {
    String[] parts = SHUFFLES[random.nextInt(SHUFFLES.length)].split(" ");
    int copied = valuesIn(Integer.parseInt(parts[1]));
    int all = valuesIn(Integer.parseInt(parts[1]) + Integer.parseInt(parts[2]));
    if (copied > 0 && all > 0) {
      apply(all, stack.substring(stack.length() - copied).concat(stack.substring(stack.length() - all)),
          parts[0]);
    } else if (valuesIn(2) == 2) {
      apply(2, new StringBuilder(stack).reverse().substring(0, 2), "swap");
    }
  }

  /**
   * Overwrites a local, and exchanges the top of the stack with another: the stack's types stay as they are.
   */
  void disturb() {
    String type = top();
    push(type, random.nextBoolean());
    apply(1, "", type, "store ", slot(type));
    emit(type, "load ", slot(type), width(type.charAt(0)) == 1 ? ", swap, " : ", dup2_x2, pop2, ", type,
        "store ", slot(type));
  }

  void branch() {
    int label = labels++;
    emit("iload ", slot("i"), ", iload ", slot("i"), ", if_icmplt else", label);
    disturb();
    if (random.nextBoolean()) {
      emit("goto end", label, ", else", label, ":");
      disturb();
      emit("end", label, ":");
    } else {
      emit("else", label, ":");
    }
  }

  void loop() {
    int label = labels++;
    emit("iconst_3, istore ", COUNTER, ", loop", label, ":");
    disturb();
    emit("iinc ", COUNTER, " -1, iload ", COUNTER, ", ifgt loop", label);
  }

  void step() {
    int choice = stack.isEmpty() ? 0 : stack.length() > MAX_DEPTH ? 19 : random.nextInt(20);
    switch (choice) {
      case 0, 1, 2, 3, 4 -> push(String.valueOf(TYPES.charAt(random.nextInt(TYPES.length()))), choice == 4);
      case 5 -> push(top(), random.nextBoolean());
      case 6, 7, 8, 9, 10 -> operate();
      case 11, 12 -> apply(1, "", top(), "store ", slot(top()));
      case 13 -> emit("iinc ", slot("i"), " ", random.nextInt(9) - 4);
      case 14, 15, 16 -> shuffle();
      case 17 -> branch();
      case 18 -> loop();
      default -> consumeTop();
    }
  }

  String assembly() {
    emit("class Generated, field static shared I, method static run (II)V");
    emit("fconst_1, fstore 2, fconst_2, fstore 3");
    emit("iconst_4, newarray int, astore 4, iconst_4, newarray int, astore 5");
    emit("lconst_1, lstore 6, ldc -5000000000L, lstore 8, dconst_1, dstore 10, ldc 0.3D, dstore 12");
    for (int i = 0; i < STEPS; i++) {
      step();
    }
    for (char type : TYPES.toCharArray()) {
      push(String.valueOf(type), false);
    }
    while (!stack.isEmpty()) {
      consumeTop();
    }
    return code.append("return").toString();
  }

  /** Given a seed as its argument, prints that method instead. */
  public static void main(String[] args) throws Throwable {
    if (args.length > 0) {
      System.out.println(new RandomMethods(Integer.parseInt(args[0])).assembly());
      return;
    }
    for (int seed = 0; seed < METHODS; seed++) {
      GeneratedLoader loader = new GeneratedLoader(new RandomMethods(seed).assembly());
      hash = 0;
      loader.call("Generated.run", -40, 9);
      loader.call("Generated.run", 1000, -3);
      show("seed", seed, hash);
    }
  }
}
