"""The proof of a whole front, by a dynamic programme over the sets of placed components."""
