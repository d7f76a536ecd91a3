import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;

/** Prints the names of java.base's classes, without its interfaces. */
public class ListClasses {
    public static void main(String[] args) throws Exception {
        try (ModuleReader reader = ModuleFinder.ofSystem().find("java.base").orElseThrow().open()) {
            for (String file : reader.list().sorted().toList()) {
                if (file.endsWith(".class") && !file.equals("module-info.class")) {
                    String name = file.substring(0, file.lastIndexOf('.')).replace('/', '.');
                    if (!Class.forName(name, false, null).isInterface()) {
                        System.out.println(name);
                    }
                }
            }
        }
    }
}
