// References that do not resolve, or resolve to the wrong kind of thing, fail when they run and not before,
// and fail again each time (JVMS 5.4.3).
// @collect-every 1000
package linking;

import static support.Out.attempt;
import static support.Out.attemptTersely;

import support.GeneratedLoader;

public class ResolutionErrors {
  static final String LIBRARY = """
      interface Face
      method abstract run ()V
      method static helper ()V, return
      class abstract Abstract implements Face
      method abstract own ()V
      class Incomplete extends Abstract
      class Target
      field instance I
      field static shared I
      field final fixed I
      field static final constant I 1
      method virtual ()V, return
      method static alone ()V, return
      method static native unbound (I[Ljava/lang/String;)J
      class NoDefault extends Target
      method <init> (I)V, aload 0, invokespecial Target.<init> ()V, return
      """;
  static final String[] USES = {
    "new Absent", "ldc class [[LAbsent;", "iconst_0, anewarray Absent", "getstatic Absent.field I",
    "aconst_null, checkcast Absent", "aconst_null, instanceof Absent", "NEW Target, instanceof Absent",
    "new Face", "new Abstract", "new NoDefault, invokespecial NoDefault.<init> ()V",
    "getstatic Target.absent I", "getstatic Target.shared J", "getstatic Target.instance I",
    "NEW Target, getfield Target.shared I", "aconst_null, getfield Target.absent I",
    "NEW Target, iconst_0, putfield Target.fixed I", "iconst_0, putstatic Target.constant I",
    "iconst_0, aconst_null, invokestatic Target.absent (I[[Ljava/lang/String;)J",
    "invokestatic Target.virtual ()V", "NEW Target, invokevirtual Target.alone ()V",
    "aconst_null, invokevirtual Target.absent ()V", "aconst_null, invokeinterface Face.absent ()V",
    "aconst_null, invokevirtual Face.run ()V", "aconst_null, invokeinterface Target.virtual ()V",
    "aconst_null, invokeinterface Face.helper ()V", "invokestatic Face.helper ()V",
    "invokestatic Abstract.helper ()V", "NEW Target, invokeinterface Face.run ()V",
    "NEW Incomplete, invokeinterface Face.run ()V", "NEW Incomplete, invokevirtual Abstract.own ()V",
    "NEW Incomplete, invokevirtual Abstract.run ()V",
    "iconst_0, aconst_null, invokestatic Target.unbound (I[Ljava/lang/String;)J"
  };

  public static void main(String[] args) throws Throwable {
    GeneratedLoader loader = new GeneratedLoader(LIBRARY);
    for (int i = 0; i < USES.length; i++) {
      String code = USES[i].replaceAll("NEW (\\w+)", "new $1, dup, invokespecial $1.<init> ()V");
      String method = "User" + i + ".use";
      loader.add("class User" + i + ", method static use (Z)V, iload 0, ifeq skip, " + code
          + ", return, skip: return");
      loader.call(method, false);
      attempt(USES[i], () -> loader.call(method, true));
      attemptTersely("  again", () -> loader.call(method, true));
    }

    loader.add("class Absent");
    attempt("a failed reference stays failed", () -> loader.call("User0.use", true));
    attempt("one that was never resolved works now", () -> loader.call("User4.use", true));

    loader.add("""
        class Catcher
        method static run ()V
          catch from to to Unknown
          from: aconst_null, athrow
          to: return
        """);
    attempt("missing catch type", () -> loader.call("Catcher.run"));
  }
}
