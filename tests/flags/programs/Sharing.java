import java.lang.reflect.Field;
import java.util.List;

/** Shows how strings from several makers are stored, and which boxes are shared. */
public class Sharing {
    public static void main(String[] args) throws ReflectiveOperationException {
        Field value = String.class.getDeclaredField("value");
        value.setAccessible(true);
        String built = new StringBuilder().append('S').append("haring").toString();
        for (String text : List.of("Sharing", built, Sharing.class.getName(), args[0], "Shar" + args[0].substring(4))) {
            int bytes = ((byte[]) value.get(text)).length;
            System.out.println(bytes + " " + text.equals(built) + " " + (text.intern() == "Sharing") + " " + text.hashCode());
        }
        for (int number : new int[] {127, 128, 129, 1000, 1001}) {
            System.out.println(Integer.valueOf(number) == Integer.valueOf(number));
        }
    }
}
