import support.Dice;

/**
 * Allocation and collection: each update of a persistent search tree copies a path. Most copies die young,
 * while the tree itself and a ring of its old versions survive.
 */
public class Allocation {
    static final int ROUNDS = 250_000;

    /** A treap: a search tree by key, and a heap by priority. */
    static final class Node {
        final int key;
        final int priority;
        final byte[] payload;
        final Node left;
        final Node right;

        Node(int key, int priority, byte[] payload, Node left, Node right) {
            this.key = key;
            this.priority = priority;
            this.payload = payload;
            this.left = left;
            this.right = right;
        }

        Node with(Node newLeft, Node newRight) {
            return new Node(key, priority, payload, newLeft, newRight);
        }
    }

    static Node put(Node node, int key, byte[] payload) {
        if (node == null) {
            int mixed = key * 0x9E3779B1;
            return new Node(key, (mixed ^ mixed >>> 15) * 0x85EBCA6B, payload, null, null);
        }
        if (key == node.key) {
            return new Node(key, node.priority, payload, node.left, node.right);
        }
        if (key < node.key) {
            Node left = put(node.left, key, payload);
            return left.priority > node.priority
                ? left.with(left.left, node.with(left.right, node.right))
                : node.with(left, node.right);
        }
        Node right = put(node.right, key, payload);
        return right.priority > node.priority
            ? right.with(node.with(node.left, right.left), right.right)
            : node.with(node.left, right);
    }

    static long weigh(Node node) {
        return node == null ? 0 : weigh(node.left) + node.key + node.payload.length + weigh(node.right);
    }

    public static void main(String[] args) {
        Dice dice = new Dice(2);
        Node[] versions = new Node[4096];
        Node tree = null;
        for (int round = 0; round < ROUNDS; round++) {
            tree = put(tree, dice.roll(100_000), new byte[dice.roll(200)]);
            versions[round % versions.length] = tree;
        }
        System.out.println(weigh(tree) * 31 + weigh(versions[0]));
    }
}
