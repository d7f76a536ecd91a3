// Dynamic proxies: boxing, Object's methods, default methods, undeclared exceptions, and where the class is
// put.
package reflection;

import static support.Out.attempt;
import static support.Out.show;
import static support.Out.showTrace;
import static support.Out.thrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import support.Log;

public class Proxies {
  public interface Calculator {
    long add(int a, double b);

    void fail(Throwable thrown) throws IOException;

    default String twice() {
      return "twice " + add(1, 1);
    }
  }

  interface Local {
    char initial();
  }

  static Object handle(Object proxy, Method method, Object[] arguments) throws Throwable {
    Log.note(method.getName());
    return switch (method.getName()) {
      case "add" -> (long) ((int) arguments[0] + (double) arguments[1]);
      case "fail" -> throw (Throwable) arguments[0];
      case "twice" -> InvocationHandler.invokeDefault(proxy, method);
      case "hashCode" -> 42;
      case "toString" -> "a proxy";
      default -> "of the wrong type";
    };
  }

  static Object proxyOf(Class<?>... interfaces) {
    return Proxy.newProxyInstance(Proxies.class.getClassLoader(), interfaces, Proxies::handle);
  }

  public static void main(String[] args) {
    Calculator calculator = (Calculator) proxyOf(Calculator.class, Runnable.class);
    show("calls", calculator.add(2, 3.5), calculator.twice(), calculator.hashCode(), calculator);
    attempt("void", () -> ((Runnable) calculator).run());
    attempt("declared", () -> calculator.fail(new EOFException()));
    showTrace("undeclared", thrownBy(() -> calculator.fail(new Exception("checked"))));
    Local local = (Local) proxyOf(Local.class);
    attempt("wrong result", () -> local.initial());
    Log.flush("handled");
    for (Object proxy : List.of(calculator, local)) {
      Class<?> type = proxy.getClass();
      show("class", type.getPackageName(), type.getModule().getName(), Proxy.isProxyClass(type));
    }
    attempt("not an interface", () -> proxyOf(String.class));
  }
}
