// Writes the class files with subroutines that two of the test programs assemble, which javac cannot make.
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import support.Assembler;

public class OldSeeds {
  public static void main(String[] arguments) throws Exception {
    for (String program : new String[] {"opcodes.Subroutines", "linking.MutatedClasses"}) {
      Method assembly = Class.forName(program).getDeclaredMethod("assembly");
      assembly.setAccessible(true);
      Files.write(Path.of(arguments[0], program), Assembler.assembleOne((String) assembly.invoke(null)));
    }
  }
}
