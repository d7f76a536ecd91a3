// Creation, loads and stores for every element type: extension on load, truncation on store, neighbours
// intact.
package opcodes;

import static support.Out.show;

import support.Edges;

public class ArrayAccess {
  public static void main(String[] args) {
    boolean[] booleans = new boolean[3];
    byte[] bytes = new byte[3];
    char[] chars = new char[3];
    short[] shorts = new short[3];
    int[] ints = new int[3];
    long[] longs = new long[3];
    float[] floats = new float[3];
    double[] doubles = new double[3];
    for (int value : Edges.INTS) {
      booleans[1] ^= value < 0;
      bytes[1] += value;
      chars[1] -= value;
      shorts[1] ^= value;
      ints[1] += value;
      longs[1] += (long) value << 20;
      floats[1] += value;
      doubles[1] -= value;
      show("loaded", booleans[1], bytes[1] + 0L, chars[1] + 0L, shorts[1] + 0L, ints[1], longs[1], floats[1],
          doubles[1]);
    }
    show("whole", booleans, bytes, (int) chars[0], (int) chars[2], shorts, ints, longs, floats, doubles);
    show("old and new values", bytes[0]--, --bytes[0], longs[2]++, ++longs[2], doubles[0] = doubles[2] = 2.5);

    String[] strings = new String[2];
    strings[1] = "second";
    show("references", strings[0], strings[1], strings.length, new int[0].length);

    long[][][] cube = new long[2][3][2];
    cube[1][2][0] = -1;
    show("multianewarray", cube, cube[0] == cube[1], cube.getClass(), cube[0][0].getClass());
    show("partial", new String[2][1][], new byte[0][5], new int[2][0][7], new double[2][]);
  }
}
