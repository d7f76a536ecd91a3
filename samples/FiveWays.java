import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Five ways to make an object. All of them take memory from the same allocator; they differ in which
 * constructors then run. clone runs none, and deserialization only those of the superclasses that are not
 * Serializable.
 */
public class FiveWays {
    static final List<String> constructorsRun = new ArrayList<>();

    static class Animal {
        Animal() {
            constructorsRun.add("Animal()");
        }
    }

    static class Sheep extends Animal implements Cloneable, Serializable {
        private static final long serialVersionUID = 1;

        String name = "nameless"; // A field's initialiser is part of the constructor.

        Sheep() {
            constructorsRun.add("Sheep()");
        }

        @Override
        public Sheep clone() throws CloneNotSupportedException {
            return (Sheep) super.clone();
        }
    }

    static Sheep writeAndReadBack(Sheep sheep) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(sheep);
        }
        return (Sheep) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    static void show(String way, Sheep sheep) {
        String constructors = constructorsRun.isEmpty() ? "no constructor" : String.join(", ", constructorsRun);
        System.out.printf("%-24s %-9s ran %s%n", way, sheep.name, constructors);
        constructorsRun.clear();
    }

    @SuppressWarnings("deprecation") // Class.newInstance
    public static void main(String[] args) throws Exception {
        Sheep dolly = new Sheep();
        show("new", dolly);
        show("Class.newInstance", Sheep.class.newInstance());
        show("Constructor.newInstance", Sheep.class.getDeclaredConstructor().newInstance());

        dolly.name = "Dolly";
        show("clone", dolly.clone());
        show("deserialization", writeAndReadBack(dolly));
    }
}
