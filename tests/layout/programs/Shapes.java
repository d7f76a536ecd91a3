package shapes;

import jdk.internal.vm.annotation.Contended;

class Parcel {
    static long shipped;
    String label;
    boolean fragile;
    long serial;
    short floor;

    static {
        System.out.println("The initialiser ran.");
    }
}

record Range(byte kind, long from, Object unit) {}

class Base {
    long stamp;
    Object owner;
}

class Derived extends Base {
    int count;
    Object next;
}

class Padded {
    @Contended("pair") byte left;
    @Contended long alone;
    @Contended("pair") int right;
    int plain;
}

@Contended
class Isolated extends Padded {
    byte flag;
    long value;
}

class BelowIsolated extends Isolated {
    byte small;
    long large;
}
