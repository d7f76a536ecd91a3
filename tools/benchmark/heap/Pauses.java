import java.lang.ref.WeakReference;
import java.util.SplittableRandom;

/**
 * usage: Pauses NODES ROUNDS
 *
 * Each round builds a new graph in eden, and has it moved whole twice: to a survivor space by one young
 * collection, and to old by one full collection. The heap must be large enough for no others to happen.
 */
public class Pauses {
    /** A tree, with a small array in each node and a link to some other node in every eighth. 72 bytes on average. */
    static final class Node {
        Node left;
        Node right;
        Node link;
        int number;
        int[] values;
    }

    static Node root;
    static Object garbage;

    static Node build(int count) {
        SplittableRandom random = new SplittableRandom(1);
        Node[] nodes = new Node[count];
        for (int i = 0; i < count; i++) {
            Node node = new Node();
            node.number = i;
            node.values = new int[i % 4 * 4];
            nodes[i] = node;
            garbage = new long[i % 3];
            if (i % 2 == 1) {
                nodes[i / 2].left = node;
            } else if (i > 0) {
                nodes[i / 2 - 1].right = node;
            }
            if (i % 8 == 7) {
                node.link = nodes[random.nextInt(i)];
            }
        }
        return nodes[0];
    }

    static long checksum(Node node) {
        if (node == null) {
            return 0;
        }
        long own = node.values.length + (node.link == null ? 0 : node.link.number);
        return own + 31 * checksum(node.left) + 17 * checksum(node.right);
    }

    public static void main(String[] args) {
        for (int round = Integer.parseInt(args[1]); round > 0; round--) {
            root = null;
            root = build(Integer.parseInt(args[0]));
            for (var canary = new WeakReference<>(new Object()); !canary.refersTo(null); ) {
                garbage = new long[1000];
            }
            System.gc();
        }
        System.out.println(checksum(root));
    }
}
