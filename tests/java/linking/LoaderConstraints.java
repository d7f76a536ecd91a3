// Two loaders must agree on each class that a call, a field or an override passes between them (JVMS 5.3.4).
package linking;

import static support.Out.attempt;

import java.util.List;
import support.GeneratedLoader;

public class LoaderConstraints {
  static final String LIBRARY = """
      class Shared
      class Library
      field static value LShared;
      method static take (LShared;)V, return
      method accept ([LShared;)V, return
      interface Face
      method abstract accept (LShared;)V
      """;
  static final String USER = """
      class Shared
      class User
      method static call ()V, aconst_null, invokestatic Library.take (LShared;)V, return
      method static read ()V, getstatic Library.value LShared;, return
      class Overrider extends Library
      method accept ([LShared;)V, return
      class Implementer implements Face
      method accept (LShared;)V, return
      """;

  /** Has a class Shared of its own, besides that of its parent. */
  static class Rival extends GeneratedLoader {
    Rival() {
      super("rival", new GeneratedLoader("library", null, LIBRARY), USER);
    }

    @Override
    public Class<?> loadClass(String name) throws ClassNotFoundException {
      return name.equals("Shared") ? findClass(name) : super.loadClass(name);
    }

    void use(String what) throws Throwable {
      if (what.contains(".")) {
        call(what);
      } else {
        Class.forName(what, true, this);
      }
    }
  }

  public static void main(String[] args) throws ClassNotFoundException {
    for (String use : List.of("User.call", "User.read", "Overrider", "Implementer")) {
      Rival early = new Rival();
      Class.forName("Shared", false, early);
      Class.forName("Shared", false, early.getParent());
      attempt(use.concat(" with both loaded"), () -> early.use(use));

      Rival late = new Rival();
      attempt(use.concat(" with neither loaded"), () -> late.use(use));
      attempt("  first to load", () -> Class.forName("Shared", false, late.getParent()));
      attempt("  second to load", () -> Class.forName("Shared", false, late));
    }
  }
}
