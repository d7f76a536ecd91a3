// What a Class says of itself, for every kind of class.
package reflection;

import static support.Out.show;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

public class Classes {
  sealed interface Shape permits Circle, Square {}

  record Circle(double radius) implements Shape {}

  private static final class Square implements Shape, Serializable {}

  protected abstract class Member {}

  @interface Marker {}

  enum Planet {
    EARTH,
    MARS {}
  }

  static final Object IN_INITIALISER = new Object() {};
  final Class<?> inConstructor;

  Classes(int unused) {
    class Local {}
    inConstructor = Local.class;
  }

  static String sorted(Class<?>[] types) {
    return Arrays.stream(types).map(Class::getName).sorted().toList().toString();
  }

  static void describe(Class<?> type) {
    show(type.getName(), type.getSimpleName(), type.getCanonicalName(), type.descriptorString(),
        Integer.toHexString(type.getModifiers()), type.getPackageName());
    show("  kind", type.isInterface(), type.isArray(), type.isPrimitive(), type.isEnum(), type.isRecord(),
        type.isAnnotation(), type.isSealed(), type.isAnonymousClass(), type.isLocalClass(),
        type.isMemberClass());
    show("  above", type.getSuperclass(), type.getInterfaces(), type.getComponentType());
    show("  around", type.getDeclaringClass(), type.getEnclosingClass(), type.getEnclosingMethod(),
        type.getEnclosingConstructor(), type.getNestHost());
    show("  within", sorted(type.getDeclaredClasses()), type.getPermittedSubclasses(), type.getSigners());
  }

  public static void main(String[] args) {
    List<Class<?>> types =
        List.of(Classes.class, Shape.class, Circle.class, Square.class, Member.class, Marker.class,
        Planet.class, Planet.MARS.getClass(), IN_INITIALISER.getClass(), new Classes(0).inConstructor,
        new Cloneable() {}.getClass(), Object.class, int.class, void.class, long[][].class, Square[].class,
        Shape[].class, Object[].class, Serializable.class);
    for (Class<?> type : types) {
      describe(type);
      StringBuilder row = new StringBuilder();
      types.forEach(other -> row.append(type.isAssignableFrom(other) ? 'y' : '-'));
      show("  accepts", row, type.isInstance(new Square[0]), type.isInstance(new Circle(1)),
          type.isInstance(null));
    }
    show("nest", sorted(Circle.class.getNestMembers()));
    show("constants", (Object) Planet.class.getEnumConstants());
    show("code source", Square[].class.getProtectionDomain() == Classes.class.getProtectionDomain(),
        String.class.getProtectionDomain().getCodeSource());
  }
}
