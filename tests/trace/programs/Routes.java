import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Makes objects by every route, each of a class of its own, often enough for the fast tier to take over. */
public class Routes {
    static final int TURNS = 200;
    static Object kept;

    static class ByNew {
        long field;
    }

    static class ByArray {}

    static class ByNestedArrays {}

    static class ByReflection {}

    static class ByReflectedArray {}

    static class ByReference {}

    static class ByClone implements Cloneable {
        Object copy() throws CloneNotSupportedException {
            return clone();
        }
    }

    static class BySerialization implements Serializable {
        private static final long serialVersionUID = 1;
    }

    static Object inner() {
        return new ByNew();
    }

    static Object outer() {
        return inner();
    }

    static IntSupplier capture(int value) {
        return () -> value;
    }

    static int divide(int divisor) {
        try {
            return 1 / divisor;
        } catch (ArithmeticException exception) {
            return 0;
        }
    }

    public static void main(String[] args) throws Exception {
        ByClone original = new ByClone();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new BySerialization());
        }
        Supplier<Object> reference = ByReference::new;
        for (int turn = 0; turn < TURNS; turn++) {
            kept = outer();
            kept = new ByArray[turn * 2];
            kept = new ByNestedArrays[2][3];
            kept = original.copy();
            kept = ByReflection.class.getDeclaredConstructor().newInstance();
            kept = Array.newInstance(ByReflectedArray.class, 1);
            kept = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            kept = reference.get();
            kept = capture(turn);
            kept = new String("turn " + turn);
            kept = new File("/").getCanonicalPath(); // The native method makes its answer through JNI.
            divide(0);
        }
    }
}
