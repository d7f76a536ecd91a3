package com.acme;

/** Prints its arguments on one line, then each system property that -Dshow names. */
public class Echo {
  public static void main(String[] arguments) {
    System.out.println("[" + String.join("|", arguments) + "]");
    for (String name : System.getProperty("show", "").split(",")) {
      if (!name.isEmpty()) {
        System.out.println(name + "=" + System.getProperty(name));
      }
    }
  }
}
