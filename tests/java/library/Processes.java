// Child processes: pipes, environment, exit status, a missing command, and being ended.
// @collect-every 500
package library;

import static support.Out.attempt;
import static support.Out.show;

import java.io.Writer;

public class Processes {
  public static void main(String[] args) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", "read line; echo \"$line $WORD $0\"; echo bad >&2; exit 3",
        "ünï");
    builder.environment().put("WORD", "wörld");
    Process shell = builder.start();
    try (Writer input = shell.outputWriter()) {
      input.write("hello\n");
    }
    show("shell", shell.inputReader().readLine(), shell.errorReader().readLine(), shell.waitFor());
    show("inherited output", new ProcessBuilder("echo", "from the child").inheritIO().start().waitFor());
    attempt("missing", () -> new ProcessBuilder("./absent").start());

    Process cat = new ProcessBuilder("cat").start();
    show("running", cat.isAlive(), cat.toHandle().parent().get().equals(ProcessHandle.current()));
    cat.toHandle().destroy();
    show("ended by SIGTERM", cat.onExit().get().exitValue());
    show("environment", System.getenv("LC_ALL"));
  }
}
