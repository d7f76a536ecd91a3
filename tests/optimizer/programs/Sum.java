/** docs/fast-tier-checks.md shows the translation of total. */
public class Sum {
    static int twice(int n) {
        return 2 * n;
    }

    static int total(int[] numbers) {
        int sum = 0;
        for (int i = 0; i < numbers.length; i++) {
            sum += twice(numbers[i]);
        }
        return sum;
    }

    public static void main(String[] args) {
        int[] numbers = new int[1000];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = i;
        }
        total(numbers); // Warms it up.
        System.out.println(total(numbers));
    }
}
