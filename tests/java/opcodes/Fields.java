// Static and instance fields of every type: defaults, extension, volatile, hiding and inheritance.
package opcodes;

import static support.Out.show;

import support.Edges;

public class Fields {
  static class Plain {
    boolean z;
    byte b;
    char c;
    short s;
    int i;
    long j;
    float f;
    double d;
    Object l;
  }

  static class Volatile extends Plain {
    volatile boolean z;
    volatile byte b;
    volatile char c;
    volatile short s;
    volatile int i;
    volatile long j;
    volatile float f;
    volatile double d;
    volatile Object l;
  }

  interface Constants {
    int[] SHARED = {42};
  }

  static class Heir extends Fields implements Constants {}

  static boolean z;
  static byte b;
  static char c;
  static short s;
  static int i;
  static long j;
  static float f;
  static double d;
  static Object l;
  static volatile long volatileLong;
  static volatile Object volatileReference;

  public static void main(String[] args) {
    Volatile v = new Volatile();
    Plain p = v;
    for (long n : Edges.LONGS) {
      show("static", z, b, (int) c, s, i, j, f, d, l, volatileLong, volatileReference);
      show("plain", p.z, p.b, (int) p.c, p.s, p.i, p.j, p.f, p.d, p.l);
      show("volatile", v.z, v.b, (int) v.c, v.s, v.i, v.j, v.f, v.d, v.l);
      show("put", z ^= n < 0, b += n, (int) (c += n), s += n, i += n, j += n, f += n, d += n, l = n);
      show("put", p.z = !z, p.b -= n, (int) (p.c -= n), p.s -= n, p.i -= n, p.j -= n, p.f--, p.d--, p.l = b);
      show("put", v.z = z, v.b ^= n, (int) (v.c ^= n), v.s ^= n, v.i ^= n, v.j ^= n, v.f++, v.d++, v.l = s);
      volatileReference = volatileLong -= n;
    }
    Heir.i = 77;
    show("inherited", Fields.i, Heir.SHARED[0]);
  }
}
