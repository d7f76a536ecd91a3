/** The superclass of each program's objects. It has a field of every type. */
public class Box {
  boolean z;
  byte b;
  char c;
  short s;
  int i;
  volatile int v;
  long j;
  float f;
  double d;
  Object o;

  Box(int i) {
    this.i = i;
  }
}
