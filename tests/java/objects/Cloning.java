// Object.clone makes a shallow copy of any object or array, runs no constructor, and insists on Cloneable.
package objects;

import static support.Out.attempt;
import static support.Out.show;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import support.Log;

public class Cloning {
  static class Sheep implements Cloneable {
    final long born = Log.note(1996L);
    byte tag = -1;
    int[] wool = {1, 2};

    @Override
    public Sheep clone() throws CloneNotSupportedException {
      return (Sheep) super.clone();
    }
  }

  static class Lamb extends Sheep {
    char initial = 'D';
  }

  public static void main(String[] args) throws CloneNotSupportedException {
    Lamb original = new Lamb();
    Lamb copy = (Lamb) original.clone();
    original.tag = 5;
    original.wool[0] = 9;
    show("copy", copy.getClass(), copy != original, copy.born, copy.tag, copy.wool, copy.initial);
    Log.flush("constructors run");
    attempt("not Cloneable", () -> new Cloning().clone());

    for (int length = 0; length < 10; length++) {
      byte[] bytes = new byte[length];
      Arrays.fill(bytes, (byte) length);
      show("bytes", bytes.clone());
    }
    String[][] nested = {{"a"}, null};
    show("nested", nested.clone(), nested.clone().getClass(), nested.clone()[0] == nested[0]);
    show("others", new double[] {-0.0}.clone(), new boolean[] {true}.clone(), new char[] {'x'}.clone());
    show("library", new TreeMap<>(Map.of(1, "one")).clone(), EnumSet.of(TimeUnit.DAYS).clone());
  }
}
