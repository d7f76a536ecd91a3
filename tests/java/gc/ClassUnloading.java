// What keeps a class loaded, and that nothing else does.
// @modes default switch fast warm deterministic collect parallel cms handles
// @collect-every 2000
package gc;

import static java.lang.invoke.MethodType.methodType;
import static support.Out.show;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodHandles.Lookup.ClassOption;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import support.OwnLoader;

public class ClassUnloading {
  public static class Plugin implements Supplier<Object> {
    public static final Plugin ITSELF = new Plugin();
    static final Object CONSTANT = new StringBuilder("constant");

    @Override
    public Object get() {
      return CONSTANT;
    }
  }

  public static class Heir extends Plugin {}

  public static class Client implements Supplier<Object> {
    @Override
    public Object get() {
      return Plugin.ITSELF == null;
    }
  }

  public static class Thrower implements Supplier<Object> {
    @Override
    public Object get() {
      return new IllegalStateException("made in the plugin");
    }
  }

  public static class LambdaMaker implements Supplier<Object> {
    @Override
    public Object get() {
      return (Supplier<String>) () -> "from a lambda";
    }
  }

  /** While `run` runs, only its frame needs the class. */
  public static class Running {
    public static void run() {
      whileRunning.run();
      show("still running", Running.class.getName());
    }
  }

  public static class Finalizable {
    @Override
    @SuppressWarnings("deprecation")
    protected void finalize() {
      held = this;
      FINALIZED.release();
    }
  }

  public static class Hidden implements Supplier<Object> {
    @Override
    public Object get() {
      return MethodHandles.lookup();
    }
  }

  interface Holder {
    Object hold(OwnLoader loader) throws Exception;
  }

  public static volatile Object held;
  public static Runnable whileRunning;
  public static final Semaphore FINALIZED = new Semaphore(0);

  static boolean isGone(Reference<?> reference) {
    System.gc();
    return reference.refersTo(null);
  }

  static Reference<?> holdPartOfNewLoader(Holder holder) throws Exception {
    var loader = new OwnLoader(Plugin.class, Thrower.class, LambdaMaker.class, Finalizable.class, Hidden.class);
    held = holder.hold(loader);
    return new WeakReference<>(loader);
  }

  static void check(String label, Holder holder, Consumer<Object> use) throws Exception {
    Reference<?> loader = holdPartOfNewLoader(holder);
    boolean isGoneWhileHeld = isGone(loader);
    use.accept(held);
    held = null;
    show(label, "gone while held", isGoneWhileHeld, "gone afterwards", isGone(loader));
  }

  static void check(String label, Holder holder) throws Exception {
    check(label, holder, unused -> {});
  }

  static Object get(Object supplier) {
    return ((Supplier<?>) supplier).get();
  }

  /** Finds Plugin in another loader once, and then forgets that loader. */
  static OwnLoader borrowerFrom(OwnLoader lender) {
    ClassLoader[] once = {lender};
    return new OwnLoader(Heir.class, Client.class) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.equals(Plugin.class.getName())) {
          return super.loadClass(name, resolve);
        }
        Class<?> borrowed = once[0].loadClass(name);
        once[0] = null;
        return borrowed;
      }
    };
  }

  static void loaders() throws Exception {
    check("loader", loader -> loader.newCopyOf(Plugin.class).getClass().getClassLoader());
    check("mirror", loader -> loader.copyOf(Plugin.class));
    check("instance", loader -> loader.newCopyOf(Plugin.class), plugin -> show("its static", get(plugin)));
    check("what a static field holds", loader -> get(loader.newCopyOf(Plugin.class)));
    check("empty array", loader -> Array.newInstance(loader.copyOf(Plugin.class), 0, 0));
    check("method", loader -> loader.copyOf(Plugin.class).getMethod("get"));
    check("throwable", loader -> get(loader.newCopyOf(Thrower.class)),
        thrown -> show("its trace", ((Throwable) thrown).getStackTrace()[0]));
    check("trace elements", loader -> ((Throwable) get(loader.newCopyOf(Thrower.class))).getStackTrace());
    check("lambda", loader -> get(loader.newCopyOf(LambdaMaker.class)), lambda -> show("it says", get(lambda)));
    check("proxy", loader -> Proxy.newProxyInstance(loader, new Class<?>[] {Supplier.class}, (p, m, a) -> "proxied"),
        proxy -> show("it says", get(proxy)));
    check("subclass in another loader", loader -> borrowerFrom(loader).newCopyOf(Heir.class),
        heir -> show("inherited", get(heir)));
    check("user in another loader", loader -> {
      Object client = borrowerFrom(loader).newCopyOf(Client.class);
      get(client);
      return client;
    }, client -> show("it says", get(client)));
  }

  static void finalization() throws Exception {
    holdPartOfNewLoader(loader -> loader.newCopyOf(Finalizable.class) == null);
    held = null;
    do {
      System.gc();
      System.runFinalization();
    } while (!FINALIZED.tryAcquire());
    System.gc();
    show("revived", held.getClass().getName(), held.getClass().getClassLoader().getName());
    held = null;
  }

  static void runningCode() throws Throwable {
    Reference<?>[] loader = new Reference<?>[1];
    whileRunning = () -> show("gone while its code runs", isGone(loader[0]));
    MethodHandles.publicLookup()
        .findStatic(watched(new OwnLoader(Running.class), loader).copyOf(Running.class), "run", methodType(void.class))
        .invokeExact();
    show("gone afterwards", isGone(loader[0]));
  }

  static <T> T watched(T object, Reference<?>[] place) {
    place[0] = new WeakReference<>(object);
    return object;
  }

  static Object newHidden(Lookup lookup, Reference<?>[] place, ClassOption... options) throws Exception {
    Lookup own = lookup.defineHiddenClass(OwnLoader.bytesOf(Hidden.class.getName()), true, options);
    return watched(own.lookupClass(), place).getConstructor().newInstance();
  }

  static void hiddenClasses() throws Exception {
    Reference<?>[] hidden = new Reference<?>[1];
    held = newHidden(MethodHandles.lookup(), hidden);
    show("hidden class with an object", isGone(hidden[0]));
    held = Array.newInstance(held.getClass(), 1);
    show("with an array", isGone(hidden[0]));
    held = newHidden((Lookup) get(held.getClass().getComponentType().getConstructor().newInstance()),
        new Reference<?>[1], ClassOption.NESTMATE);
    show("with a nestmate", isGone(hidden[0]));
    held = null;
    show("with nothing", isGone(hidden[0]));

    newHidden(MethodHandles.lookup(), hidden, ClassOption.STRONG);
    show("tied to its loader", isGone(hidden[0]));
    check("hidden class of a loader", loader -> newHidden((Lookup) get(loader.newCopyOf(Hidden.class)), hidden));
  }

  static void counts() throws Exception {
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    System.gc();
    long unloadedBefore = classes.getUnloadedClassCount();
    for (int count = 0; count < 7; count++) {
      Array.newInstance(new OwnLoader(Plugin.class).copyOf(Plugin.class), 1);
    }
    System.gc();
    show("unloaded", classes.getUnloadedClassCount() - unloadedBefore);
  }

  public static void main(String[] args) throws Throwable {
    loaders();
    finalization();
    runningCode();
    hiddenClasses();
    counts();
  }
}
