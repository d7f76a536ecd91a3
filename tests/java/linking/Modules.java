// Named modules in a layer of their own: linking obeys reads and exports, and follows when they are added.
// @collect-every 1000
package linking;

import static support.Out.attempt;
import static support.Out.attemptTersely;
import static support.Out.show;
import static support.Out.thrownBy;

import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import support.GeneratedLoader;

public class Modules {
  static final String CLASSES = """
      class api/Open, method static get ()I, iconst_1, ireturn
      class friends/Qualified, method static get ()I, iconst_2, ireturn
      class inner/Closed, method static get ()I, iconst_3, ireturn
      """;

  record Finder(Set<ModuleReference> findAll) implements ModuleFinder {
    @Override
    public Optional<ModuleReference> find(String name) {
      return findAll.stream().filter(reference -> reference.descriptor().name().equals(name)).findAny();
    }
  }

  static ModuleReference reference(ModuleDescriptor.Builder builder) {
    return new ModuleReference(builder.build(), null) {
      @Override
      public ModuleReader open() {
        throw new UnsupportedOperationException("the classes are generated");
      }
    };
  }

  /** Uses each package of the library from a new class, since a reference that has failed stays failed. */
  static void useLibrary(GeneratedLoader loader, String user) {
    String text = "class " + user;
    for (String target : List.of("api/Open", "friends/Qualified", "inner/Closed")) {
      text += ", method static " + target.split("/")[0] + " ()I, invokestatic " + target
          + ".get ()I, ireturn";
    }
    loader.add(text);
    for (String method : List.of(".api", ".friends", ".inner")) {
      loader.attempt(user.replace('/', '.') + method);
    }
  }

  public static void main(String[] args) throws Throwable {
    Finder finder = new Finder(Set.of(
        reference(ModuleDescriptor.newModule("library").version("1.2").exports("api")
            .exports("friends", Set.of("friend")).packages(Set.of("inner"))),
        reference(ModuleDescriptor.newModule("friend").requires("library").exports("pal")),
        reference(ModuleDescriptor.newOpenModule("stranger").packages(Set.of("far")))));
    Configuration configuration =
        ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), Set.of("friend", "stranger"));
    GeneratedLoader loader = new GeneratedLoader(CLASSES);
    ModuleLayer.Controller controller =
        ModuleLayer.defineModules(configuration, List.of(ModuleLayer.boot()), name -> loader);
    Module library = loader.loadClass("api.Open").getModule();
    Module stranger = controller.layer().findModule("stranger").get();
    show("modules", library, library.getLayer() == controller.layer(), int[].class.getModule(),
        loader.loadClass("api.Open").arrayType().getModule(), java.sql.Date.class.getModule(),
        Modules.class.getModule().isNamed());

    useLibrary(loader, "pal/User");
    useLibrary(loader, "far/User");
    useLibrary(loader, "unnamed/User");
    controller.addReads(stranger, library).addExports(library, "inner", stranger);
    useLibrary(loader, "far/Later");
    loader.attempt("far.User.api");

    loader.add("class api/Thrower, method static fail ()V, aconst_null, athrow");
    show("frame", thrownBy(() -> loader.call("api.Thrower.fail")).getStackTrace()[0]);
    loader.attempt("inner.Closed.get");
    attempt("deep reflection", () -> String.class.getDeclaredField("value").setAccessible(true));
    attemptTersely("the same modules again",
        () -> ModuleLayer.defineModules(configuration, List.of(ModuleLayer.boot()), name -> loader));
    show("boot package", String.class.getPackage(), String.class.getPackage().isSealed());
  }
}
