// The programs of the tests that follow creations, lives, collections and the way back. A comment at the end of
// a line marks it for line_marked.

import java.io.*;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.function.IntSupplier;

class Sheep implements Cloneable, Serializable {
    int legs = 4;
}

class Routes {
    static class Twin extends Sheep {
        Twin twin() throws CloneNotSupportedException {
            return (Twin) clone();
        }
    }

    public static void main(String[] args) throws Exception {
        int number = 1000 + args.length;
        int[] ints = new int[5];
        Sheep[] flock = new Sheep[2];
        Sheep[][] pens = new Sheep[2][3]; // pens
        Twin made = new Twin(); // made
        Twin cloned = made.twin();
        Twin reflected = Twin.class.getDeclaredConstructor().newInstance();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(made);
        Object read = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        IntSupplier lambda = () -> number; // lambda
        Integer boxed = number; // boxed
        String joined = "n=" + number; // joined
        String own = new String(); // own
        lambda.getAsInt(); // routes end
    }
}

class Negative {
    public static void main(String[] args) {
        int[] none = new int[args.length - 1];
    }
}

class Lines {
    static final int[] TABLE = {3, 5}; // initialiser
    static String name = "lines";
    int count = 7;

    public static void main(String[] args) {
        int sum = 0; // first
        for (int turn = 0; turn < 3; turn++) { // for
            sum += new Lines().twice(turn); // body
        }
        sum = Math.max( // long statement
                sum,
                TABLE[1]);
        System.out.println(sum); // print
    }

    int twice(int number) {
        return 2 * number; // twice
    }
}

class Pet {
    static Pet pet;
    static Object[] shelf;
    static byte[] garbage;
    Pet friend;

    /** Fills an eden of -Xmn1m once. */
    static void passTime() {
        for (int count = 0; count < 900; count++) {
            garbage = new byte[1024];
        }
    }

    public static void main(String[] args) {
        pet = new Pet(); // born
        for (int year = 0; year < 4; year++) { // years
            passTime();
        }
        pet = null; // dropped
        System.gc();
        garbage = null; // gone
    }
}

class Locks {
    static Pet pet = new Pet();

    /** By the time that it is given `pet`, this is hot. */
    static int use(Object object) {
        synchronized (object) {
            return 1;
        }
    }

    static int hash(Object object) {
        return object.hashCode();
    }

    public static void main(String[] args) throws InterruptedException {
        for (int turn = 0; turn < 1000; turn++) {
            use(args);
            hash(args);
        }
        for (int turn = 0; turn < 1000; turn++) { // warm
            use(turn == 999 ? pet : args);
        }
        for (int turn = 0; turn < 1000; turn++) {
            hash(turn == 999 ? pet : args);
        }
        synchronized (pet) {
            pet.wait(1);
        }
    }
}

class Contention {
    static Pet pet = new Pet();

    public static void main(String[] args) throws InterruptedException {
        Thread other = new Thread(() -> Locks.use(pet), "other");
        synchronized (pet) {
            other.start(); // held
            while (other.getState() != Thread.State.BLOCKED) {
                Thread.sleep(1);
            }
        }
        other.join();
    }
}

class Holders {
    public static void main(String[] args) {
        Pet.shelf = new Object[] {null, new Pet()};
        ((Pet) Pet.shelf[1]).friend = new Pet();
        Pet local = new Pet();
        Pet chain = new Pet();
        Pet last = chain;
        for (int link = 0; link < 50; link++) {
            last = last.friend = new Pet();
        }
        var weak = new java.lang.ref.WeakReference<>(new Pet());
        local.friend = null; // holders
        last = null;
        local = null; // only the chain
    }
}

class Holes {
    static Object[] kept = new Object[4];

    public static void main(String[] args) {
        for (int index = 0; index < kept.length; index++) {
            kept[index] = new byte[100_000];
        }
        kept[1] = null;
        System.gc();
        kept = null; // holes
    }
}

class Echo {
    public static void main(String[] args) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = reader.readLine()) != null && !line.equals("end"); ) {
            System.out.println("got " + line); // echo
        }
    }
}

class Counts {
    static long count;

    public static void main(String[] args) {
        System.out.println("counting");
        while (true) {
            count++;
        }
    }
}

class Effects {
    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "stream" -> new FileOutputStream(args[1]).close();
            case "random" -> new RandomAccessFile(args[1], "rw").close();
            case "channel" -> Files.writeString(Path.of(args[1]), "text");
            case "delete" -> new File(args[1]).delete();
            case "folder" -> Files.createDirectories(Path.of(args[1] + ".folder"));
            case "socket" -> new ServerSocket(0, 1, InetAddress.getLoopbackAddress()).close();
            case "process" -> new ProcessBuilder("true").start();
            case "read" -> Files.readString(Path.of(args[1]));
            case "branch" -> {
                while (new File(args[1]).length() > 1) {} // spin
            }
            default -> throw new IllegalArgumentException(args[0]);
        }
        System.out.println("done"); // effects end
    }
}

/** Threads, locks, lambdas, exceptions and many collections, in code that soon gets hot. */
class Busy {
    static final Map<Integer, Object> RECENT = new HashMap<>();
    static final Pet MASCOT = new Pet();
    static Pet latest = new Pet();

    static synchronized void remember(int key, Object value) {
        RECENT.put(key % 50, value);
    }

    static int risky(int number) {
        try {
            return 100 / (number % 7);
        } catch (ArithmeticException error) {
            return MASCOT.hashCode() & 1;
        }
    }

    static void milestone(int turn) {
        latest = new Pet(); // milestone
        latest.friend = MASCOT;
    }

    static void work() {
        for (int turn = 0; turn < 60_000; turn++) {
            int number = turn + risky(turn);
            IntSupplier supplier = () -> number;
            remember(turn, turn % 3 == 0 ? new int[turn % 40].clone() : "text " + supplier.getAsInt());
            if (turn % 400 == 399) {
                milestone(turn);
            }
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Thread other = new Thread(Busy::work, "other");
        other.start();
        work();
        other.join();
    }
}
