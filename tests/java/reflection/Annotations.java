// Annotations with values of every kind, in every place: declarations, parameters, record components and
// types.
package reflection;

import static support.Out.show;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.concurrent.TimeUnit;

public class Annotations {
  @Retention(RetentionPolicy.RUNTIME)
  @Inherited
  @interface Values {
    byte b() default -1;
    char c() default 'é';
    double d() default Double.NaN;
    float f() default -0f;
    int i() default Integer.MIN_VALUE;
    long j() default 1L << 40;
    short s() default -300;
    boolean z() default true;
    String text() default "Ω\0";
    Class<?>[] types() default {void.class, int[].class};
    TimeUnit unit() default TimeUnit.DAYS;
    Tag nested() default @Tag(0);
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Repeatable(Tags.class)
  @interface Tag {
    int value();
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Tags {
    Tag[] value();
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER})
  @interface Use {
    int value();
  }

  @interface Invisible {}

  @Values(j = 5, text = "given", nested = @Tag(1))
  @Invisible
  static class Parent {}

  @Tag(2)
  @Tag(3)
  static class Child<@Use(1) T> extends @Use(2) Parent {
    @Tag(4)
    List<@Use(3) String> @Use(4) [] field;

    @Tag(5)
    Child(@Tag(6) @Use(5) int number) {}

    @Tag(7)
    @Use(6) String method(@Use(7) Child<T> this, long plain, @Tag(8) T marked) throws @Use(8) Exception {
      return null;
    }
  }

  record Point(@Tag(9) @Use(9) int x) {}

  public static void main(String[] args) throws Exception {
    Values v = Child.class.getAnnotation(Values.class);
    show("inherited", v.b(), v.c(), v.d(), v.f(), v.i(), v.j(), v.s(), v.z(), v.text(), v.types(), v.unit(),
        v.nested());
    show("default", Values.class.getMethod("text").getDefaultValue(),
        Tag.class.getMethod("value").getDefaultValue());
    show("class", Child.class.getAnnotationsByType(Tag.class), Parent.class.getAnnotations().length,
        Child.class.getAnnotatedSuperclass(), Child.class.getTypeParameters()[0].getAnnotations());
    Field field = Child.class.getDeclaredField("field");
    show("field", field.getAnnotations(), field.getAnnotatedType());
    for (Executable member : List.of(Child.class.getDeclaredConstructors()[0],
        Child.class.getDeclaredMethods()[0])) {
      show(member.getName(), member.getAnnotations(), member.getParameterAnnotations());
      show("  types", member.getAnnotatedReturnType(), member.getAnnotatedReceiverType(),
          member.getAnnotatedParameterTypes(), member.getAnnotatedExceptionTypes());
    }
    RecordComponent component = Point.class.getRecordComponents()[0];
    show("component", component.getAnnotations(), component.getAnnotatedType());
    show("library",
        (Object) Class.class.getMethod("newInstance").getAnnotation(Deprecated.class).since());
  }
}
