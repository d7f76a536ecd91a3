// The other uses that javac has for invokedynamic: string concatenation and the methods of records.
// @collect-every 1000
package invoke;

import static support.Out.show;

public class Bootstraps {
  record Everything(boolean z, byte b, char c, short s, int i, long j, float f, double d, String l) {}

  record Empty() {}

  record Wrapper<T>(T value) {}

  static Everything make(float f) {
    return new Everything(true, (byte) -1, 'Ω', (short) -2, Integer.MIN_VALUE, Long.MIN_VALUE, f, -0.0, null);
  }

  public static void main(String[] args) {
    Everything e = make(Float.NaN);
    show("every type", "" + e.z + e.b + e.c + e.s + e.i + ' ' + e.j + e.f + e.d + e.l);
    show("the recipe's own tags", ("\u0001" + e.b + "\u0002" + e.s).chars().toArray());
    Object nullText = new Object() {
      @Override
      public String toString() {
        return null;
      }
    };
    String text = null;
    text += nullText;
    text += 1 + 2;
    show("nulls", text, e.b + e.s + "=" + e.b + e.s);

    show("toString", e, new Empty(), new Wrapper<>(new Wrapper<>(1)));
    show("equals", e.equals(make(Float.NaN)), make(0f).equals(make(-0f)), e.equals(null),
        new Empty().equals(new Empty()));
    show("hashCode", e.hashCode(), new Empty().hashCode(), new Wrapper<>("a").hashCode());
  }
}
