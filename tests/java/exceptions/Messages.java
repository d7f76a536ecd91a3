// The exceptions that instructions throw, their messages, and which comes first when two apply.
package exceptions;

import static support.Out.attempt;

import support.Out;

public class Messages {
  interface Marker {}

  int field;
  long wide;

  private void hidden() {}

  static void bounds(int i) {
    attempt("load", () -> (new boolean[3])[i]);
    attempt("load", () -> (new char[3])[i]);
    attempt("load", () -> (new short[3])[i]);
    attempt("load", () -> (new int[3])[i]);
    attempt("load", () -> (new long[3])[i]);
    attempt("load", () -> (new float[3])[i]);
    attempt("load", () -> (new double[3])[i]);
    attempt("load", () -> (new String[0])[i]);
    attempt("store", () -> (new byte[2])[i] = 1);
    attempt("store", () -> (new char[2])[i] = 1);
    attempt("store", () -> (new short[2])[i] = 1);
    attempt("store", () -> (new int[2])[i] = 1);
    attempt("store", () -> (new long[2])[i] = 1);
    attempt("store", () -> (new float[2])[i] = 1);
    attempt("store", () -> (new double[2])[i] = 1);
    attempt("bounds before type", () -> ((Object[]) new String[2])[i] = 1);
  }

  static void nulls(Messages object, int[] array, Object[] objects, Runnable task, Error error) {
    attempt("getfield", () -> object.field);
    attempt("putfield", () -> object.wide = 1);
    attempt("invokevirtual", () -> object.toString());
    attempt("private", () -> object.hidden());
    attempt("invokeinterface", () -> task.run());
    attempt("arraylength", () -> array.length);
    attempt("null before bounds", () -> array[-1]);
    attempt("aastore", () -> objects[0] = null);
    attempt("clone", () -> array.clone());
    attempt("athrow", (Out.Action) () -> {
      throw error;
    });
  }

  static void casts(Object value) {
    attempt("to String", () -> ((String) value).isEmpty());
    attempt("to Marker", () -> (Marker) value);
    attempt("to long[]", () -> (long[]) value);
    attempt("to Marker[][]", () -> (Marker[][]) value);
    attempt("to a platform class", () -> (java.sql.Date) value);
    attempt("store", () -> ((Object[]) new Marker[1])[0] = value);
  }

  public static void main(String[] args) {
    bounds(3);
    bounds(-1);
    bounds(Integer.MIN_VALUE);
    nulls(null, null, null, null, null);
    for (Object value : new Object[] {1, new Messages(), new int[0], new Messages[0][]}) {
      casts(value);
    }
    int zero = args.length;
    attempt("newarray", () -> new int[zero - 1]);
    attempt("anewarray", () -> new String[Integer.MIN_VALUE]);
    attempt("multianewarray", () -> new int[2][-3]);
    attempt("behind an empty dimension", () -> new int[zero][4][-5]);
    attempt("irem", () -> 1 % zero);
    attempt("ldiv", () -> 1L / zero);
    attempt("string", () -> "abc".charAt(3));
  }
}
