// The programs of tutorial_test.cpp.

import java.util.Arrays;

/** 24 bytes: a header of 12, x, y, and 4 of padding. */
class Point {
    int x;
    int y;

    Point(int x, int y) {
        this.x = x;
        this.y = y;
    }
}

class Points {
    public static void main(String[] args) {
        while (true) {
            new Point(3, 4);
        }
    }
}

class Ticket {
    static int next = 100;
    int number = next++;
}

class Tickets {
    public static void main(String[] args) {
        new Ticket();
        new Ticket();
    }
}

/** Leaves 0xAB all over the start of eden, which a collection empties but does not clear. */
class DirtyEden {
    public static void main(String[] args) {
        new Point(0, 0);
        byte[] junk = new byte[100_000];
        System.gc();
        Arrays.fill(new byte[junk.length], (byte) 0xAB);
        System.gc();
        makePoint();
    }

    static void makePoint() {
        new Point(3, 4);
    }
}

class Rivals {
    static volatile boolean started;

    public static void main(String[] args) {
        new Point(0, 0);
        new Thread("rival") {
            @Override
            public void run() {
                while (true) {
                    new Point(3, 4);
                    started = true;
                }
            }
        }.start();
        while (!started) {
            Thread.yield();
        }
        new Ticket();
    }
}

class FullEden {
    public static void main(String[] args) {
        new Point(0, 0);
        int bytes = Integer.parseInt(args[0]);
        Class<?> loadedEarly = Points.class;
        System.gc();
        byte[] ballast = new byte[bytes];
        Points.main(args);
    }
}

class Moving {
    Point point = new Point(3, 4);

    public static void main(String[] args) {
        Moving holder = new Moving();
        holder.look();
        System.gc();
        holder.look();
    }

    int look() {
        return point.x;
    }
}

class Mortal {
    @Override
    @SuppressWarnings("deprecation")
    protected void finalize() {
        Mortals.finalized = true;
    }
}

class Mortals {
    static volatile boolean finalized;

    public static void main(String[] args) {
        new Mortal();
        while (!finalized) {
            System.gc();
            Thread.yield();
        }
    }
}

class Shape {}

class NewShape {
    public static void main(String[] args) {
        try {
            new Shape();
        } catch (InstantiationError error) {
            System.exit(3);
        }
    }
}

class FullHeap {
    static FullHeap chain;
    FullHeap next = chain;

    public static void main(String[] args) {
        new Point(0, 0);
        Class<?> loadedEarly = OutOfMemoryError.class;
        try {
            while (true) {
                chain = new FullHeap();
            }
        } catch (OutOfMemoryError full) {
            lastStraw();
        }
    }

    static void lastStraw() {
        try {
            new Point(3, 4);
        } catch (OutOfMemoryError error) {
            chain = null;
        }
    }
}
