// Classes that cannot be derived: circular, or with a missing, final, sealed or unfit supertype (JVMS 5.3.5).
package linking;

import static support.Out.attempt;
import static support.Out.attemptTersely;

import support.GeneratedLoader;

public class BadHierarchies {
  public static void main(String[] args) {
    GeneratedLoader loader = new GeneratedLoader("""
        class Chicken extends Egg
        class Egg extends Chicken
        interface Yin implements Yang
        interface Yang implements Yin
        class Orphan extends Absent
        class Grandchild extends Orphan
        class Unimplemented implements Absent
        class ExtendsInterface extends java/lang/Runnable
        class ImplementsClass implements java/lang/Thread
        class ExtendsFinal extends java/lang/String
        class Parent
          method final fixed (I)V, return
          method private final hidden ()V, return
        class OverridesFinal extends Parent
          method fixed (I)V, return
        class RepeatsPrivateFinal extends Parent
          method hidden ()V, return
        class package other/Closed
        interface package other/ClosedFace
        class ExtendsClosed extends other/Closed
        class ImplementsClosed implements other/ClosedFace
        class Sealed, permits Permitted, permits other/Distant, permits Absent
        class final Permitted extends Sealed
        class Intruder extends Sealed
        class package other/Distant extends Sealed
        interface SealedFace, permits Permitted
        class FaceIntruder implements SealedFace
        class java/lang/Impostor
        """);
    String[] names = {
      "Chicken", "Egg", "Yin", "Orphan", "Grandchild", "Unimplemented", "ExtendsInterface", "ImplementsClass",
      "ExtendsFinal", "OverridesFinal", "RepeatsPrivateFinal", "ExtendsClosed", "ImplementsClosed",
      "Permitted", "Intruder", "other.Distant", "FaceIntruder", "java.lang.Impostor"
    };
    for (String name : names) {
      attempt(name, () -> Class.forName(name, true, loader));
      attemptTersely("  again", () -> Class.forName(name, true, loader));
    }
    attempt("permitted", () -> loader.loadClass("Sealed").getPermittedSubclasses());
    loader.add("class Absent");
    attempt("once the superclass exists", () -> Class.forName("Grandchild", true, loader));
  }
}
