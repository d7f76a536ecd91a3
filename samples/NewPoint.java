/**
 * One `new`, and the moment between its two halves. javac compiles `new Point(3, 4)` to:
 *
 * <pre>
 *   new           Point                take 24 bytes, zero them, write the header, push the reference
 *   dup                                one copy for the constructor, one to keep
 *   iconst_3
 *   iconst_4
 *   invokespecial Point.<init>:(II)V   run the constructor on the object, which already exists
 * </pre>
 *
 * So a constructor does not make the object: it is handed one whose fields are all zero.
 */
public class NewPoint {
    static class Point {
        int x;
        int y;

        Point(int x, int y) {
            System.out.println("after new:           " + this);
            this.x = x;
            this.y = y;
        }

        @Override
        public String toString() {
            return "Point(x=" + x + ", y=" + y + ")";
        }
    }

    public static void main(String[] args) {
        System.out.println("Hello! Here is new Point(3, 4), in two steps.");
        Point point = new Point(3, 4);
        System.out.println("after invokespecial: " + point);
    }
}
