//! Exact solutions from the ghost and its Galois group.
