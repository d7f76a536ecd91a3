package com.acme;

public record Item(String code, int cents) {}
