// instanceof, checkcast and aastore agree with JVMS 6.5 for classes, deep hierarchies, interfaces and arrays.
package opcodes;

import static support.Out.show;

import java.io.Serializable;

public class TypeChecks {
  interface Top {}
  interface Sub extends Top {}
  static class C1 {}
  static class C2 extends C1 implements Sub {}
  static class C3 extends C2 {}
  static class C4 extends C3 {}
  static class C5 extends C4 {}
  static class C6 extends C5 {}
  static class C7 extends C6 {}
  static class C8 extends C7 {}
  static class C9 extends C8 {}
  static class C10 extends C9 implements Cloneable {}
  static class Cousin extends C8 {}

  static final Object[] VALUES = {
    null, new Object(), "text", new C1(), new C2(), new C8(), new C10(), new Cousin(), new int[0],
    new byte[0], new boolean[0], new int[0][], new Object[0], new C10[0], new Sub[0], new Sub[0][],
    new Cloneable[0]
  };

  static String outcomes(Object value) {
    StringBuilder row = new StringBuilder();
    for (int target = 0; target < 6; target++) {
      try {
        Object cast = switch (target) {
          case 0 -> (C9) value;
          case 1 -> (Top) value;
          case 2 -> (Object[]) value;
          case 3 -> (Top[]) value;
          case 4 -> (byte[]) value;
          default -> (Serializable[]) value;
        };
        row.append(cast == value ? 'y' : '?');
      } catch (ClassCastException e) {
        row.append('-');
      }
    }
    row.append(' ');
    Object[][] arrays = {
      new Object[1], new C2[1], new C9[1], new Top[1], new Cloneable[1], new int[1][], new Top[1][],
      new Object[1][]
    };
    for (Object[] array : arrays) {
      try {
        array[0] = value;
        row.append('y');
      } catch (ArrayStoreException e) {
        row.append(array[0] == null ? '-' : '?');
      }
    }
    return row.toString();
  }

  public static void main(String[] args) {
    for (Object v : VALUES) {
      show(v == null ? "null" : v.getClass().getName(), outcomes(v));
      show("  class", v instanceof Object, v instanceof C2, v instanceof C8, v instanceof C9,
          v instanceof C10);
      show("  interface", v instanceof Top, v instanceof Cloneable, v instanceof Serializable);
      show("  array", v instanceof int[], v instanceof Object[], v instanceof Object[][], v instanceof C1[],
          v instanceof Top[], v instanceof Top[][], v instanceof Cloneable[]);
    }
  }
}
