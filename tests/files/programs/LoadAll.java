import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;

/** Has the boot loader define every class of java.base, and says whether there were thousands. */
public class LoadAll {
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    int loaded = 0;
    try (ModuleReader reader = ModuleFinder.ofSystem().find("java.base").orElseThrow().open()) {
      for (String file : reader.list().toList()) {
        if (file.endsWith(".class") && !file.equals("module-info.class")) {
          Class.forName(file.substring(0, file.lastIndexOf('.')).replace('/', '.'), false, null);
          loaded++;
        }
      }
    }
    System.out.println(loaded > 5000 ? "loaded all of " + System.getProperty("java.home") : "only " + loaded);
  }
}
