package com.acme;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

public class Cart {
    private static final Pattern CODE = Pattern.compile("[A-Z]+-[0-9]+");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<Item> items = new ArrayList<>();

    public void add(String code, Prices prices) {
        items.add(new Item(code, prices.centsOf(code)));
    }

    public long total() {
        long total = 0;
        for (Item item : items) {
            total += item.cents();
        }
        return total;
    }

    public List<String> codes() {
        List<String> codes = new ArrayList<>(items.size());
        for (Item item : items) {
            codes.add(item.code());
        }
        return codes;
    }

    public String toJson() throws IOException {
        return JSON.writeValueAsString(items);
    }

    public static String label(Item item) {
        return item.code() + ": " + item.cents();
    }

    public static boolean isCode(String text) {
        return CODE.matcher(text).matches();
    }

    public static int largest(int[] amounts) {
        int largest = 0;
        for (int amount : amounts) largest = Math.max(largest, amount);
        return largest;
    }
}
