import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.internal.misc.Unsafe;

/**
 * Prints "CLASS OFFSET FIELD" for each instance field, inherited ones included, of the classes that the given
 * file lists, as the running VM has laid them out.
 */
public class Offsets {
    public static void main(String[] args) throws Exception {
        Unsafe unsafe = Unsafe.getUnsafe();
        // getDeclaredFields hides some of the JDK's fields.
        Method allFields = Class.class.getDeclaredMethod("getDeclaredFields0", boolean.class);
        allFields.setAccessible(true);
        StringBuilder out = new StringBuilder();
        for (String name : Files.readAllLines(Path.of(args[0]))) {
            Class<?> type = Class.forName(name, false, Offsets.class.getClassLoader());
            for (Class<?> declarer = type; declarer != null; declarer = declarer.getSuperclass()) {
                for (Field field : (Field[]) allFields.invoke(declarer, false)) {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        out.append(name).append(' ').append(unsafe.objectFieldOffset(field));
                        out.append(' ').append(field.getName()).append('\n');
                    }
                }
            }
        }
        System.out.print(out);
    }
}
