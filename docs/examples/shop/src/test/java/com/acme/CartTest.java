package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class CartTest {
    private static Cart cartOf(int count) {
        Cart cart = new Cart();
        for (int i = 0; i < count; i++) {
            cart.add("TEA-" + i, code -> 250);
        }
        return cart;
    }

    @Test
    void total() {
        assertEquals(250_000, cartOf(1000).total());
    }

    @Test
    void codes() {
        assertEquals(1000, cartOf(1000).codes().size());
    }

    @Test
    void labels() {
        for (int cents = 0; cents < 100; cents++) {
            assertTrue(Cart.label(new Item("TEA-1", cents)).startsWith("TEA-1: "));
        }
    }

    @Test
    void validation() {
        for (int i = 0; i < 100; i++) {
            assertTrue(Cart.isCode("TEA-1"));
        }
    }

    @Test
    void largest() {
        int[] amounts = {3, 9, 4};
        for (int i = 0; i < 100; i++) {
            assertEquals(9, Cart.largest(amounts));
        }
    }
}
