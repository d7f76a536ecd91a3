import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ResolvedModule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.spi.ToolProvider;

/** Prints what a program can learn of the boot layer, from the library's objects and from the VM. */
public class ModuleGraph {
    public static void main(String[] args) throws Exception {
        System.gc();
        ModuleLayer layer = ModuleLayer.boot();
        List<Module> modules = new ArrayList<>(layer.modules());
        modules.sort(Comparator.comparing(Module::getName));
        for (Module module : modules) {
            describe(module, modules);
        }

        print("empty parents", layer.parents().get(0) == ModuleLayer.empty(),
                layer.configuration().parents().get(0) == Configuration.empty());
        print("loaders", ModuleGraph.class.getClassLoader() == layer.findLoader("jdk.compiler"),
                ClassLoader.getPlatformClassLoader() == java.sql.Date.class.getClassLoader());
        print("mirrors", Object.class.getModule(), int[].class.getModule(), ModuleGraph.class.getModule().isNamed());
        print("resource", Object.class.getResource("Object.class"), java.sql.Date.class.getResource("Date.class"));
        print("tools", sorted(ServiceLoader.load(ToolProvider.class).stream().map(p -> p.type()).toList()));

        // The VM's own record of the modules decides these.
        attempt(() -> java.sql.DriverManager.getLoginTimeout());
        attempt(() -> jdk.internal.misc.VM.isBooted());
        attempt(() -> sun.awt.OSInfo.getOSType());
        attempt(() -> java.sql.Date.valueOf("never"));
    }

    static void describe(Module module, List<Module> modules) {
        ModuleDescriptor descriptor = module.getDescriptor();
        ClassLoader loader = module.getClassLoader();
        ResolvedModule resolved = module.getLayer().configuration().findModule(module.getName()).get();
        print(descriptor.toNameAndVersion(), loader == null ? "boot" : loader.getName(),
                resolved.reference().location(), descriptor.hashCode(), module.getName() == module.getName().intern());
        print("  reads", modules.stream().filter(module::canRead).toList(), sorted(resolved.reads()));
        print("  services", sorted(descriptor.uses()), sorted(descriptor.provides()));
        for (String name : sorted(descriptor.requires().stream().filter(ModuleGraph::isTransitive).toList())) {
            print("  requires", name);
        }
        for (String name : sorted(module.getPackages())) {
            print("  package", name, module.isExported(name) ? "all"
                    : modules.stream().filter(other -> module.isExported(name, other)).toList(), module.isOpen(name));
        }
    }

    /** A copy of the enum's constant would not be equal to it. */
    static boolean isTransitive(ModuleDescriptor.Requires requires) {
        return requires.modifiers().equals(Set.of(ModuleDescriptor.Requires.Modifier.TRANSITIVE));
    }

    static void attempt(Callable<Object> action) {
        try {
            print("gives", action.call());
        } catch (IllegalAccessError error) {
            print("refused", error.getMessage().replaceAll("@0x\\p{XDigit}+", ""));
        } catch (Exception exception) {
            StackTraceElement top = exception.getStackTrace()[0];
            print("throws", top, top.getModuleVersion());
        }
    }

    static List<String> sorted(Collection<?> items) {
        return items.stream().map(item -> item instanceof ResolvedModule module ? module.name() : item.toString())
                .sorted().toList();
    }

    static void print(Object... words) {
        System.out.println(List.of(words));
    }
}
