// With a security manager, a permission needs every protection domain on the stack, as far as doPrivileged,
// and those that a thread inherited.
// @releases 17 21
// @flags -Djava.security.manager=allow
// @collect-every 1000
package reflection;

import static support.Out.attempt;
import static support.Out.show;
import static support.Out.thrownBy;

import java.io.IOException;
import java.security.AccessControlContext;
import java.security.AccessController;
import java.security.Permission;
import java.security.Policy;
import java.security.PrivilegedAction;
import java.security.PrivilegedExceptionAction;
import java.security.ProtectionDomain;
import java.util.PropertyPermission;
import java.util.concurrent.Callable;
import java.util.function.Function;
import support.GeneratedLoader;
import support.Out;

@SuppressWarnings("removal")
public class Privileges {
  static class Manager extends SecurityManager {
    Object context() {
      return getClassContext();
    }
  }

  static class TrustOnlyThisProgram extends Policy {
    final ProtectionDomain trusted = Privileges.class.getProtectionDomain();

    @Override
    public boolean implies(ProtectionDomain domain, Permission permission) {
      return domain == trusted || !(permission instanceof PropertyPermission);
    }
  }

  static final PrivilegedAction<String> READ = () -> System.getProperty("file.separator");

  public static void main(String[] args) throws Throwable {
    GeneratedLoader untrusted = new GeneratedLoader("""
        class Guest
        method static call (Ljava/util/concurrent/Callable;)Ljava/lang/Object;
          aload 0, invokeinterface java/util/concurrent/Callable.call ()Ljava/lang/Object;, areturn
        """);
    Function<Callable<?>, Out.Task> asGuest = task -> () -> untrusted.call("Guest.call", task);
    AccessControlContext guestContext =
        (AccessControlContext) asGuest.apply(AccessController::getContext).call();
    Manager manager = new Manager();
    show("class context", manager.context());
    Policy.setPolicy(new TrustOnlyThisProgram());
    System.setSecurityManager(manager);

    attempt("trusted", () -> READ.run());
    attempt("called by a guest", asGuest.apply(READ::run));
    attempt("privileged", asGuest.apply(() -> AccessController.doPrivileged(READ)));
    attempt("privileged in the guest's context", () -> AccessController.doPrivileged(READ, guestContext));
    attempt("guest inside privileged", () -> AccessController.doPrivileged(
        (PrivilegedExceptionAction<Object>) () -> thrownBy(() -> asGuest.apply(READ::run).call())));
    attempt("checked exception",
        () -> AccessController.doPrivileged((PrivilegedExceptionAction<Object>) () -> {
      throw new IOException("checked");
    }));
    Runnable report = () -> attempt("in a guest's thread", () -> READ.run());
    Thread thread = (Thread) asGuest.apply(() -> new Thread(report)).call();
    thread.start();
    thread.join();
  }
}
