/** A later version of Shape, against which NewShape would no longer compile. */
abstract class Shape {}
