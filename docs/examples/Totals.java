/** Adds up a day's orders. docs/tracing.md changes one letter of it, and a budget catches the change. */
public class Totals {
    record Order(int quantity, int cents) {}

    static long total(Order[] orders) {
        long total = 0L;
        for (Order order : orders) {
            total += order.quantity() * order.cents();
        }
        return total;
    }

    public static void main(String[] args) {
        Order[] orders = new Order[10_000];
        for (int i = 0; i < orders.length; i++) {
            orders[i] = new Order(1 + i % 3, 250 + i % 100);
        }
        System.out.println(total(orders));
    }
}
