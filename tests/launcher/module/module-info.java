/** A module to run with -m. */
module greeter {}
