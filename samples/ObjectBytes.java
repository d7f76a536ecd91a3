import java.lang.reflect.Field;
import java.util.Map;
import java.util.TreeMap;
import sun.misc.Unsafe;
import support.Peek;

/**
 * The bytes of an object: a mark word, a class pointer, and then the fields, not in the order of the source.
 * The VM places the largest primitives first and the references last, each in the smallest hole that it fits.
 *
 * Try -XX:-UseCompressedOops, which widens the reference, and -XX:-UseCompressedClassPointers, which takes
 * away the hole that `count` fills.
 */
public class ObjectBytes {
    static class Parcel {
        boolean fragile = true;
        String label = null;
        short floor = 0x2222;
        int count = 0x44444444;
        long serial = 0x0807060504030201L;
    }

    static int sizeOf(Class<?> type) {
        return Peek.UNSAFE.arrayIndexScale(type.arrayType());
    }

    static void show(Object object, long from, long to, String meaning) {
        StringBuilder bytes = new StringBuilder();
        for (long offset = from; offset < to; offset++) {
            bytes.append(String.format("%02x ", Peek.UNSAFE.getByte(object, offset)));
        }
        if (to > from) {
            System.out.printf("%6d  %-24s %s%n", from, bytes, meaning);
        }
    }

    public static void main(String[] args) {
        Map<Long, Field> fields = new TreeMap<>();
        for (Field field : Parcel.class.getDeclaredFields()) {
            fields.put(Peek.UNSAFE.objectFieldOffset(field), field);
        }
        // An array has the same header, followed by its length. Up to JDK 21 the elements of a byte[] begin
        // at the next multiple of eight.
        long end = Math.min(Unsafe.ARRAY_BYTE_BASE_OFFSET - 4, 16);

        Parcel parcel = new Parcel();
        System.out.println("offset  bytes");
        show(parcel, 0, 8, "mark word");
        show(parcel, 8, end, "class pointer");
        for (Map.Entry<Long, Field> entry : fields.entrySet()) {
            Field field = entry.getValue();
            show(parcel, end, entry.getKey(), "(gap)");
            end = entry.getKey() + sizeOf(field.getType());
            show(parcel, entry.getKey(), end, field.getType().getSimpleName() + " " + field.getName());
        }
        long size = (end + 7) / 8 * 8;
        show(parcel, end, size, "(padding)");
        System.out.println(size + " bytes in all");
    }
}
