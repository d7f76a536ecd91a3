/** Asks for one collection. With an argument, it then exits with that status. */
public class Collect {
    public static void main(String[] args) {
        System.gc();
        if (args.length > 0) {
            System.exit(Integer.parseInt(args[0]));
        }
    }
}
