// Which method a call selects: defaults, conflicts, re-abstraction, super calls, and private or package
// methods that do or do not override (JVMS 5.4.5, 5.4.6).
// @collect-every 1000
package linking;

import static support.Out.attempt;
import static support.Out.show;
import static support.Out.thrownBy;

import support.GeneratedLoader;

public class MethodSelection {
  // "is X" stands for the rest of a method m that returns "X".
  static final String TYPES = """
      interface Top, method is Top
      interface Left implements Top, method is Left
      interface Right implements Top
      interface Rival, method is Rival
      interface Again implements Top, method abstract m ()Ljava/lang/String;
      interface Unrelated, method abstract m ()Ljava/lang/String;
      interface Static, method static is Static
      interface Private, method private is Private
      class Plain, method is Plain
      class Inherits implements Right
      class Diamond implements Right implements Left implements Top
      class Refined extends Inherits implements Left
      class ClassWins extends Plain implements Left
      class Conflict extends Inherits implements Rival
      class Resolved extends Conflict, method is Resolved
      class Reabstracted implements Again
      class OneConcrete implements Unrelated implements Top
      class IgnoresOthers implements Static implements Private implements Top
      class NotPublic implements Top, method package is NotPublic
      class HasPrivate implements Top, method private is HasPrivate

      class a/Base, method package is a/Base
        method static call (La/Base;)Ljava/lang/String;
          aload 0, invokevirtual a/Base.m ()Ljava/lang/String;, areturn
      class b/Outside extends a/Base, method is b/Outside
      class a/BackInside extends b/Outside, method is a/BackInside
      class a/Opens extends a/Base, method is a/Opens
      class b/ThroughOpens extends a/Opens, method is b/ThroughOpens
      class a/Hides extends a/Base, method private is a/Hides
      class a/BelowHidden extends a/Hides, method package is a/BelowHidden

      class Middle extends Plain, method is Middle
      class Super extends Middle implements Right implements Again
        method static skipping ()Ljava/lang/String;, NEW, invokespecial Plain.m ()Ljava/lang/String;, areturn
        method static inherited ()Ljava/lang/String;
          NEW, invokespecial interface Right.m ()Ljava/lang/String;, areturn
        method static reabstracted ()Ljava/lang/String;
          NEW, invokespecial interface Again.m ()Ljava/lang/String;, areturn
      class Caller
        method static call (LTop;)Ljava/lang/String;
          aload 0, invokeinterface Top.m ()Ljava/lang/String;, areturn
        method static ofObject (LTop;)Ljava/lang/Class;
          aload 0, invokeinterface Top.getClass ()Ljava/lang/Class;, areturn
        method static virtual (LInherits;)Ljava/lang/String;
          aload 0, invokevirtual Inherits.m ()Ljava/lang/String;, areturn
      """;

  static String expand(String text) {
    return text.replaceAll(" is (\\S+)", " m ()Ljava/lang/String;, ldc \"$1\", areturn")
        .replace("NEW", "new Super, dup, invokespecial Super.<init> ()V");
  }

  static void callOn(GeneratedLoader loader, String method, String... receivers) {
    for (String receiver : receivers) {
      attempt(method + " on " + receiver,
          () -> loader.call(method, loader.loadClass(receiver).getConstructor().newInstance()));
    }
  }

  public static void main(String[] args) {
    GeneratedLoader loader = new GeneratedLoader(expand(TYPES));
    callOn(loader, "Caller.call", "Inherits", "Diamond", "Refined", "ClassWins", "Resolved", "Reabstracted",
        "OneConcrete", "IgnoresOthers", "NotPublic", "HasPrivate");
    callOn(loader, "Caller.virtual", "Inherits", "Refined", "Conflict");
    // Here HotSpot throws AbstractMethodError, a subclass of the error that JVMS 6.5 asks for.
    Throwable conflict = thrownBy(
        () -> loader.call("Caller.call", loader.loadClass("Conflict").getConstructor().newInstance()));
    show("Caller.call on Conflict", conflict instanceof IncompatibleClassChangeError);
    callOn(loader, "Caller.ofObject", "Diamond");
    callOn(loader, "a.Base.call", "b.Outside", "a.BackInside", "b.ThroughOpens", "a.Hides", "a.BelowHidden");
    callOn(new GeneratedLoader("child", loader,
        expand("class a/OtherLoader extends a/Base, method is other")), "a.Base.call", "a.OtherLoader");
    loader.attempt("Super.skipping");
    loader.attempt("Super.inherited");
    loader.attempt("Super.reabstracted");
  }
}
