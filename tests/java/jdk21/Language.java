// What javac emits for the language of Java 21, and what reflection has learnt.
package jdk21;

import static support.Out.show;

import java.util.List;

public class Language {
  sealed interface Shape {}

  record Circle(double radius) implements Shape {}

  record Group(Shape first, Shape second) implements Shape {}

  enum Dot implements Shape { SMALL, LARGE }

  static String describe(Shape shape) {
    return switch (shape) {
      case null -> "nothing";
      case Circle(double radius) when radius > 1 -> "a large circle";
      case Circle circle -> circle.toString();
      case Group(Circle first, var second) -> describe(first) + " before " + describe(second);
      case Group group -> "a group";
      case Dot.SMALL -> "a small dot";
      case Dot.LARGE -> "a large dot";
    };
  }

  public static void main(String[] args) throws Exception {
    for (Shape shape : List.of(new Circle(2), new Group(new Circle(1), null), new Group(Dot.SMALL, null), Dot.LARGE)) {
      show("shape", describe(shape));
    }
    for (Class<?> type : List.of(Shape.class, Circle.class, Dot[].class, int.class, Language.class)) {
      show(type.getSimpleName(), type.accessFlags(), type.getModifiers(), type.isPrimitive(), type.isInterface());
    }
  }
}
