#![doc = include_str!("../README.md")]

pub use {
    fib_lucas, ndarray, num_bigint, num_complex, rand, sic_exact, sic_files, sic_precision, sic_search, sic_stark,
    sic_verify, weyl_heisenberg, zd_matrix,
};
