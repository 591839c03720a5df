//! The form of a row of overlaps that needs the fewest phases.
//!
//! Write u ≡ 2h + e modulo d′, where e is 0 unless d is even and u is odd. Then row u of the
//! overlaps of |ket⟩⟨bra| is τ^(−ev) Σ_j ket(j + h + e) bra(j − h) ω^(−jv). So most rows are a
//! plain DFT.

/// The h and e of one row.
#[derive(Clone, Copy)]
pub(super) struct Centring {
    pub(super) half: usize,
    pub(super) excess: usize,
}

impl Centring {
    /// For row u in dimension d.
    pub(super) fn new(d: usize, u: usize) -> Self {
        if d.is_multiple_of(2) {
            Self {
                half: u / 2,
                excess: u % 2,
            }
        } else {
            // (d + 1)/2 is the inverse of 2.
            Self {
                half: u * d.div_ceil(2) % d,
                excess: 0,
            }
        }
    }
}
