import java.io.File;
import java.util.TreeSet;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.IMethodCoverage;
import org.jacoco.core.tools.ExecFileLoader;

/** Prints what JaCoCo's data file says of each method in a folder of classes that has run at all. */
public class Coverage {
  public static void main(String[] arguments) throws Exception {
    ExecFileLoader loader = new ExecFileLoader();
    loader.load(new File(arguments[0]));
    CoverageBuilder builder = new CoverageBuilder();
    new Analyzer(loader.getExecutionDataStore(), builder).analyzeAll(new File(arguments[1]));
    TreeSet<String> lines = new TreeSet<>();
    for (IClassCoverage type : builder.getClasses()) {
      for (IMethodCoverage method : type.getMethods()) {
        if (method.getInstructionCounter().getCoveredCount() > 0) {
          lines.add(type.getName() + "." + method.getName() + method.getDesc() + ": instructions "
              + method.getInstructionCounter() + ", branches " + method.getBranchCounter());
        }
      }
    }
    lines.forEach(System.out::println);
  }
}
