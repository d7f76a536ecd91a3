package com.acme;

public interface Prices {
    int centsOf(String code);
}
