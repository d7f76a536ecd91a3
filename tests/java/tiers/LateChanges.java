// A hot loop meets something new after thousands of turns: a failed check, a class not yet loaded or
// initialised, a constant not yet resolved. The locals and the line number must be exact at that moment.
package tiers;

import static support.Out.show;

import java.util.function.IntSupplier;
import support.Log;

public class LateChanges {
  static final int TURNS = 30_000;
  static final int LATE = 29_000;

  static class Cell {
    int value = 1;
  }

  static class Made {
    static {
      Log.note("Made");
    }
  }

  static class Read {
    static int value = Log.note(5);
  }

  static class Called {
    static {
      System.gc();
    }

    static int twice(int n) {
      return 2 * n;
    }
  }

  static class Broken {
    static int value = 1 / Integer.parseInt("0");
  }

  static void failLate(int fault) {
    Cell cell = new Cell();
    Object object = cell;
    Object[] objects = new Cell[1];
    int[] numbers = {1, 2, 3, 4};
    int divisor = 1;
    int index = 3;
    long sum = 0;
    int i = 0;
    try {
      for (; i < TURNS; i++) {
        if (i == LATE) {
          switch (fault) {
            case 0 -> cell = null;
            case 1 -> numbers = null;
            case 2 -> index = 4;
            case 3 -> index = -1;
            case 4 -> divisor = 0;
            case 5 -> object = "text";
            case 6 -> objects = new String[1];
            default -> sum += Broken.value;
          }
        }
        sum += cell.value;
        sum += numbers[index]++;
        sum += i / divisor;
        sum += ((Cell) object).value;
        objects[0] = object;
      }
    } catch (RuntimeException | LinkageError e) {
      show("failed", i, sum, numbers, e.getStackTrace()[0].getLineNumber(), e);
    }
  }

  static long resolveLate() {
    long sum = 0;
    int[] kept = {7};
    for (int i = 0; i < TURNS; i++) {
      sum = sum * 3 + kept[0] * switch (i < LATE ? -1 : i % 7) {
        case 0 -> new Made() instanceof Made ? 2 : 3;
        case 1 -> Read.value;
        case 2 -> i + Called.twice(i);
        case 3 -> "late text".length();
        case 4 -> new Made[i & 3][2].length;
        case 5 -> ((IntSupplier) () -> kept[0]++).getAsInt();
        default -> 1;
      };
      if (i == LATE - 1) {
        Log.flush("initialised so far");
      }
    }
    return sum;
  }

  public static void main(String[] args) {
    for (int fault = 0; fault < 8; fault++) {
      failLate(fault);
    }
    show("sum", resolveLate());
    Log.flush("initialised in the end");
  }
}
