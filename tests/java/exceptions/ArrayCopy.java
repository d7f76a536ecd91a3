// System.arraycopy: overlap in both directions for each element size, every check, and a copy that fails
// halfway.
package exceptions;

import static support.Out.attempt;
import static support.Out.show;

import java.util.Arrays;

public class ArrayCopy {
  static void copy(Object source, int from, Object target, int to, int length) {
    attempt("copy", () -> System.arraycopy(source, from, target, to, length));
  }

  public static void main(String[] args) {
    Object[] arrays = {
      new boolean[] {true, false, false, true, true}, new byte[] {1, 2, 3, 4, 5}, "abcde".toCharArray(),
      new short[] {1, 2, 3, 4, 5}, new int[] {1, 2, 3, 4, 5}, new long[] {1, 2, 3, 4, 5},
      new float[] {1, 2, 3, 4, 5}, new double[] {1, 2, 3, 4, 5}, new String[] {"a", "b", "c", "d", "e"}
    };
    for (Object array : arrays) {
      System.arraycopy(array, 0, array, 1, 3);
      show("up", array);
      System.arraycopy(array, 2, array, 0, 3);
      show("down", array);
      copy(array, 3, array, 0, 3);
      copy(array, 0, new int[5], 0, 0);
      copy(array, 0, new Object[5], 0, 1);
    }
    int[][] ranges = {
      {-1, 0, 1}, {0, -1, 1}, {0, 0, -1}, {0, 2, 2}, {4, 3, 0}, {5, 0, 0}, {0, 4, 0}, {-1, -1, -1},
      {1, 0, Integer.MAX_VALUE}, {0, Integer.MAX_VALUE, 2}
    };
    for (int[] range : ranges) {
      copy(new long[4], range[0], new long[3], range[1], range[2]);
      copy(new String[4], range[0], new Object[3], range[1], range[2]);
    }
    copy(null, 0, new int[1], 0, 0);
    copy("text", 0, null, 0, 0);
    copy("text", 0, new int[1], 0, 0);
    copy(new int[1], 0, "text", 0, 0);
    copy(new int[1], -1, new long[1], 0, 9);

    String[] strings = {"-", "-", "-", "-"};
    copy(new Object[] {"a", null, 3, "d"}, 0, strings, 0, 4);
    show("stopped at the third", (Object) strings);
    copy(new Integer[] {null, 1}, 0, strings, 0, 1);
    copy(new Integer[] {null, 1}, 0, strings, 0, 2);
    copy(new int[][] {{1}}, 0, new long[1][], 0, 1);
    copy(new int[][] {{1}}, 0, new Cloneable[1], 0, 1);
    attempt("copyOf", () -> Arrays.copyOf(new Object[] {1}, 2, String[].class));
  }
}
