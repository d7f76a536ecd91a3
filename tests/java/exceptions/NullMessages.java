// The message of a NullPointerException: what failed, and where the null came from.
// @variant
// @variant -XX:-ShowCodeDetailsInExceptionMessages
// @collect-every 1000
package exceptions;

import static support.Out.show;
import static support.Out.thrownBy;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import support.GeneratedLoader;
import support.Out;

public class NullMessages {
  static class Node {
    Node next;
    Node[] children;
    int number;
    long 宽;

    Node next() {
      return next;
    }

    static Node none(long a, String[][] b, Object c, StringBuilder d, List<?> e, Objects f, Class<?> g) {
      return null;
    }

    int ownField() {
      return next.number;
    }

    private void secret(double value) {}
  }

  static Node nothing;
  static String noText;
  static int one = 1;

  // These have no LocalVariableTable. Each is called with nulls and zeros.
  static String assembly() {
    return """
        class Bare version 49
        field static none [I
        field own [I
        method static parameter ([I)V
          aload 0, arraylength, return
        method static laterParameter (JID[I)V
          aload 5, arraylength, return
        method instanceParameter (J[I)V
          aload 3, arraylength, return
        method ownField ()V
          aload 0, getfield Bare.own [I, arraylength, return
        method overwrittenThis ()V
          aconst_null, astore 0, aload 0, arraylength, return
        method static overwritten ([I)V
          aconst_null, astore 0, aload 0, arraylength, return
        method static overwrittenAfterLoad ([I)V
          aload 0, aconst_null, astore 0, arraylength, return
        method static overwrittenBySecondHalf (I[I)V
          aload 1, lconst_0, lstore 0, arraylength, return
        method static overwrittenLater ([I)V
          aload 0, arraylength, aconst_null, astore 0, return
        method static overwrittenOnFirstPath ([II)V
          iload 1, ifeq other, aconst_null, astore 0, goto join
          other: nop
          join: aload 0, arraylength, return
        method static overwrittenOnSecondPath ([II)V
          iload 1, ifeq join, aconst_null, astore 0
          join: aload 0, arraylength, return
        method static overwrittenInLoop ([I)V
          loop: aload 0, arraylength, pop, aconst_null, astore 0, goto loop
        method static overwrittenInLoopBeforeBackwardJump ([II)V
          loop: aload 0, arraylength, pop, aconst_null, astore 0, iload 1, ifeq loop, goto later
          earlier: return
          later: goto earlier
        method static overwrittenInLoopTestedAtEnd ([II)V
          goto test
          body: aload 0, arraylength, pop, aconst_null, astore 0
          test: iload 1, ifeq body, return
        method static overwrittenInEarlierLoopTestedAtEnd ([II)V
          goto test
          body: aconst_null, astore 0
          test: iload 1, ifne body, aload 0, arraylength, return
        method static secondSourceAtLoopHead ([I)V
          aload 0
          loop: arraylength, pop, aconst_null, goto loop
        method static secondSourceFromBehind ([II)V
          aload 0, iload 1, ifne other
          join: nop, arraylength, return
          other: pop, aconst_null, goto join
        method static overwrittenBeforeBackwardJump ([I)V
          goto later
          earlier: aload 0, arraylength, return
          later: aconst_null, astore 0, goto earlier
        method static overwrittenBeforeHandler ([I)V
          catch from to to any
          aconst_null, astore 0
          from: aconst_null, athrow
          to: aload 0, arraylength, return
        method static incremented (I)V
          iinc 0 1, iconst_2, anewarray [I, astore 1, aload 1, iload 0, aaload, arraylength, return
        method static upperHalf (II)V
          lconst_0, lstore 0, iconst_1, anewarray [I, iconst_0, istore 1, iload 1, aaload, arraylength, return
        method static farParameters (JJJJJJJJJJJJJJJJJJJJJJJJJJJJJJJI[I[I)V
          aload 63, ifnonnull end, aload 64, arraylength, pop
          end: return
        method static nearParameter (JJJJJJJJJJJJJJJJJJJJJJJJJJJJJJJI[I)V
          aload 63, arraylength, return
        method static wideLocal ()V
          aconst_null, astore 300, aload 300, arraylength, return
        method static shuffled ([I)V
          aload 0, getstatic Bare.none [I, swap, lconst_0, dup2_x2, pop2, dup_x1, pop2, arraylength, return
        method static twoSources ([II)V
          aload 0, iload 1, ifeq join, pop, getstatic Bare.none [I
          join: arraylength, return
        method static oneSourceTwoPaths ([II)V
          aload 0, iload 1, ifeq join, nop
          join: arraylength, return
        method static secondSourceInLoop ([II)V
          aload 0
          loop: iload 1, ifne again, arraylength, return
          again: pop, aconst_null, goto loop
        method static afterSwitch ([II)V
          aload 0, iload 1, lookupswitch other 0 zero
          other: return
          zero: arraylength, return
        method static inSubroutine ([I)V
          jsr inside, return
          inside: astore 1, aload 0, arraylength, pop, ret 1
        method static afterSubroutine ([I)V
          jsr inside, aload 0, arraylength, return
          inside: astore 1, ret 1
        method static exit (Ljava/lang/Object;)V
          aload 0, monitorexit, return

        class Modern
        method static fromCallSite ()V
          invokedynamic get ()[I exceptions/NullMessages.nullSite, arraylength, return
        method static fromConstant ()V
          ldc dynamic none [I java/lang/invoke/ConstantBootstraps.nullConstant, arraylength, return
        """;
  }

  public static CallSite nullSite(MethodHandles.Lookup lookup, String name, MethodType type) {
    return new ConstantCallSite(MethodHandles.constant(type.returnType(), null));
  }

  static void describe(Out.Action... actions) {
    for (Out.Action action : actions) {
      Throwable thrown = thrownBy(action);
      show(thrown.getClass().getSimpleName(), thrown.getMessage());
    }
  }

  static void use(Object value) {}

  static void actions(int[] ints, long[] longs, float[] floats, double[] doubles, Object[] objects,
      byte[] bytes, boolean[] booleans, char[] chars, short[] shorts, Node node, List<String> list) {
    describe(() -> use(ints[0]), () -> use(longs[0]), () -> use(floats[0]), () -> use(doubles[0]),
        () -> use(objects[0]), () -> use(bytes[0]), () -> use(booleans[0]), () -> use(chars[0]),
        () -> use(shorts[0]), () -> ints[0] = 1, () -> longs[0] = 1, () -> floats[0] = 1, () -> doubles[0] = 1,
        () -> objects[0] = node, () -> bytes[0] = 1, () -> booleans[0] = true, () -> chars[0] = 1,
        () -> shorts[0] = 1, () -> use(ints.length), () -> ints.clone(), () -> objects.clone(),
        () -> use(node.宽), () -> node.宽 = 1, () -> node.next = node, () -> node.number++,
        () -> node.secret(1), () -> node.equals(list), () -> list.add(1, ""), () -> noText.length(),
        () -> noText.regionMatches(true, 0, "", 0, 0), () -> ((StringBuilder) null).append(new StringBuffer()),
        () -> {
          throw null;
        },
        () -> {
          synchronized (node) {
            use(node);
          }
        });
  }

  static void sources() {
    Node ring = new Node();
    ring.next = ring;
    Node leaf = new Node();
    Node[][][][][][] deep = new Node[1][1][1][1][1][1];
    Node[] nodes = new Node[40000];
    int[] indices = {0, 1};
    int index = one;
    describe(() -> use(nothing.next), () -> use(leaf.next.next), () -> use(leaf.next().next),
        () -> use(ring.next().children.length), () -> use(new Node().next.next), () -> leaf.ownField(),
        () -> use(ring.next.next.next.children[0]), () -> use(ring.next.next.next.next.children[0]),
        () -> use(ring.next.next.next.next.next.children[0]), () -> use(deep[0][0][0][0][0][0].next),
        () -> use(Node.none(0, null, null, null, null, null, null).next), () -> use(nodes[5].next),
        () -> use(nodes[100].next), () -> use(nodes[1000].next), () -> use(nodes[39999].next),
        () -> use(nodes[index].next), () -> use(nodes[index + 1].next), () -> use(nodes[one].next),
        () -> use(nodes[indices[indices[index]]].next), () -> use(nodes[leaf.number].next),
        () -> use(nodes["".length()].next), () -> use(nodes[ring.next.next.next.next.next.number].next),
        () -> use(nodes[(new byte[1])[0]].next), () -> use((new Node[1])[0].next),
        () -> use(nodes.clone()[0].next), () -> use((index > 0 ? nothing : leaf).next),
        () -> use(((Node) (Object) nothing).next), () -> use((leaf.next = nothing).next),
        () -> use(+(Integer) null), () -> use(System.getProperty("absent").length()));

    // A slot's name depends on the place.
    describe(() -> {
      for (Node first = leaf; first != null; first = first.next) {
        use(first);
      }
      Node second = nothing;
      use(second.next);
    });
  }

  // No message is made up for an exception that the bytecode at the top of its trace did not raise.
  static void otherOrigins(MethodHandle noHandle, VarHandle noVariable) throws Throwable {
    ToIntFunction<String> length = String::length;
    MethodHandle handle = MethodHandles.lookup().findVirtual(Node.class, "next", MethodType.methodType(Node.class));
    describe(() -> Objects.requireNonNull(null), () -> Objects.requireNonNull(null, "given"),
        () -> length.applyAsInt(null), () -> handle.invoke(nothing), () -> noHandle.invoke(1),
        () -> noHandle.invokeExact(), () -> noVariable.get(), () -> System.arraycopy(null, 0, null, 0, 0),
        () -> Object.class.getMethod("hashCode").invoke(null), () -> Thread.holdsLock(null),
        () -> new String((char[]) null), () -> "".concat(null), () -> "".compareTo(null),
        () -> {
          throw NullPointerException.class.getConstructor().newInstance();
        },
        () -> {
          throw thrownBy(() -> use(nothing.next)).fillInStackTrace();
        });
  }

  static int inlined(Node node) {
    return node.next.number;
  }

  static void inHotCode() {
    Node ring = new Node();
    ring.next = ring;
    describe(() -> {
      for (int turn = 0, sum = 0;; turn++) {
        ring.next = turn < 5000 ? ring : null;
        sum += inlined(ring);
      }
    });
  }

  static void assembled(Class<?> type) throws Throwable {
    Method[] methods = type.getDeclaredMethods();
    Arrays.sort(methods, Comparator.comparing(Method::getName));
    for (Method method : methods) {
      Object[] zeros = Arrays.stream(method.getParameterTypes()).map(t -> t.isPrimitive() ? 0 : null).toArray();
      Object receiver = type.getConstructor().newInstance();
      show(method.getName(), thrownBy(() -> method.invoke(receiver, zeros)).getCause().getMessage());
    }
  }

  public static void main(String[] arguments) throws Throwable {
    actions(null, null, null, null, null, null, null, null, null, null, null);
    sources();
    otherOrigins(null, null);
    inHotCode();
    GeneratedLoader loader = new GeneratedLoader(assembly());
    assembled(loader.loadClass("Bare"));
    assembled(loader.loadClass("Modern"));
  }
}
