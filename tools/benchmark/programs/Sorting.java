import java.util.Arrays;
import support.Dice;

/** Array loads and stores: three sorts written out, the library's own, and binary search. */
public class Sorting {
    static final int ROUNDS = 14;

    static void swap(int[] values, int first, int second) {
        int saved = values[first];
        values[first] = values[second];
        values[second] = saved;
    }

    static void quicksort(int[] values, int first, int last) {
        if (first >= last) {
            return;
        }
        int pivot = values[(first + last) >>> 1];
        int low = first;
        int high = last;
        while (low <= high) {
            while (values[low] < pivot) {
                low++;
            }
            while (values[high] > pivot) {
                high--;
            }
            if (low <= high) {
                swap(values, low++, high--);
            }
        }
        quicksort(values, first, high);
        quicksort(values, low, last);
    }

    static void mergeSort(int[] values, int[] scratch, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        mergeSort(values, scratch, from, middle);
        mergeSort(values, scratch, middle, to);
        System.arraycopy(values, from, scratch, from, to - from);
        for (int out = from, left = from, right = middle; out < to; out++) {
            boolean takeLeft = right == to || (left < middle && scratch[left] <= scratch[right]);
            values[out] = takeLeft ? scratch[left++] : scratch[right++];
        }
    }

    static void radixSort(int[] values) {
        for (int shift = 0; shift < 32; shift += 8) {
            int[] unsorted = values.clone();
            int[] starts = new int[257];
            for (int value : unsorted) {
                starts[(value >>> shift & 0xff) + 1]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int value : unsorted) {
                values[starts[value >>> shift & 0xff]++] = value;
            }
        }
    }

    public static void main(String[] args) {
        Dice dice = new Dice(3);
        long checksum = 0;
        for (int round = 0; round < ROUNDS; round++) {
            int[] values = new int[40_000];
            for (int i = 0; i < values.length; i++) {
                values[i] = dice.roll(1 << 30);
            }
            int[][] copies = {values.clone(), values.clone(), values.clone(), values.clone()};
            quicksort(copies[0], 0, values.length - 1);
            mergeSort(copies[1], new int[values.length], 0, values.length);
            radixSort(copies[2]);
            Arrays.sort(copies[3]);
            for (int i = 0; i < values.length; i++) {
                checksum = checksum * 31 + Arrays.binarySearch(copies[i % copies.length], values[i]);
            }
        }
        System.out.println(checksum);
    }
}
