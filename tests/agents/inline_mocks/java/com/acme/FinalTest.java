package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** Only a mock that changes the loaded class can stand in for a final one. */
class FinalTest {
    @Test
    void mocksAFinalClass() {
        Till till = mock(Till.class);
        when(till.cents()).thenReturn(7);
        assertEquals(7, till.cents());
        assertEquals(1, new Till().cents());
        verify(till).cents();
    }

    @Test
    void mocksAFinalClassOfTheJdk() {
        OptionalInt number = mock(OptionalInt.class);
        when(number.getAsInt()).thenReturn(9);
        assertEquals(9, number.getAsInt());
        assertEquals(3, OptionalInt.of(3).getAsInt());
    }
}

final class Till {
    int cents() {
        return 1;
    }
}
