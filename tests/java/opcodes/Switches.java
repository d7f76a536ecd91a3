// tableswitch and lookupswitch: keys at and beyond the ends, the extremes of int, fall-through, strings,
// enums.
package opcodes;

import static support.Out.show;

import support.Edges;

public class Switches {
  enum Colour { RED, GREEN, BLUE }

  static int dense(int key) {
    int result = 0;
    switch (key) {
      case -1:
        result += 1;  // Falls through.
      case 0:
        result += 10;
        break;
      case 2:
        return 200;
      default:
        result += 1000;  // Falls through.
      case 3:
        result += 5;
    }
    return result;
  }

  static String atTheTop(int key) {
    return switch (key) {
      case Integer.MAX_VALUE - 2 -> "max-2";
      case Integer.MAX_VALUE - 1 -> "max-1";
      case Integer.MAX_VALUE -> "max";
      default -> "-";
    };
  }

  static int atTheBottom(int key) {
    return 100 + switch (key) {
      case Integer.MIN_VALUE, Integer.MIN_VALUE + 2 -> 1;
      case Integer.MIN_VALUE + 1 -> 2;
      default -> 0;
    };
  }

  static char sparse(int key) {
    return switch (key) {
      case Integer.MIN_VALUE, 32 -> 'a';
      case -129, 128, 65535 -> 'b';
      case 0, Integer.MAX_VALUE -> 'c';
      default -> '-';
    };
  }

  public static void main(String[] args) {
    for (int edge : Edges.INTS) {
      for (int key : new int[] {edge - 1, edge, edge + 1}) {
        show("key", key, dense(key), atTheTop(key), atTheBottom(key), sparse(key));
      }
    }
    for (String word : new String[] {"Aa", "BB", "C#", ""}) {  // The first three have one hash code.
      show(word, switch (word) {
        case "Aa" -> 1;
        case "BB" -> 2;
        default -> 0;
      });
    }
    for (Colour colour : Colour.values()) {
      show(colour.name(), switch (colour) {
        case RED, BLUE -> "end";
        case GREEN -> "middle";
      });
    }
  }
}
