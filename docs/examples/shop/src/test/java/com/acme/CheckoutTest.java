package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import org.junit.jupiter.api.Test;

class CheckoutTest {
    private static Cart cartWithTea(Prices prices) {
        when(prices.centsOf("TEA-1")).thenReturn(250);
        Cart cart = new Cart();
        cart.add("TEA-1", prices);
        return cart;
    }

    @Test
    void asksForThePrice() {
        Prices prices = mock(Prices.class);
        cartWithTea(prices);
        verify(prices).centsOf("TEA-1");
    }

    @Test
    void writesJson() throws Exception {
        assertEquals("[{\"code\":\"TEA-1\",\"cents\":250}]", cartWithTea(mock(Prices.class)).toJson());
    }

    @Test
    void writesAnEmptyCart() throws Exception {
        assertEquals("[]", new Cart().toJson());
    }
}
