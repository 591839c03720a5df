//! Triple products, stabilisers, equivalence and alignment.
