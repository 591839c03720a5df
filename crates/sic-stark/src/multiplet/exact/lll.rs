//! A reduced basis of the lattice that some integer vectors span, though they need not be
//! independent.
//!
//! This is the algorithm of Lenstra, Lenstra and Lovász in the form of Schnorr and Euchner (1994):
//! the vectors are exact, and their Gram-Schmidt coefficients are in `f64`. A vector's *projection*
//! is its part that is orthogonal to the earlier ones. Each vector in turn goes through two steps:
//!
//! 1. Subtract multiples of the earlier vectors, until its coefficients on them are small.
//! 2. Swap it down for as long as that shortens the earlier projection by a good share.
//!
//! A dependent vector is swapped down until it has become zero. Rounding can only make the basis
//! worse or the reduction give up, since every step keeps the lattice exactly.

/// A vector is swapped with the one before it if that shortens the earlier projection to this share
/// of its square.
const LOVASZ: f64 = 0.75;

/// A Gram-Schmidt coefficient above this is reduced. It is a little over ½, so that rounding cannot
/// cause a loop.
const REDUCED: f64 = 0.51;

/// The entries stay below this, so that no step overflows.
const LARGEST: f64 = (1u128 << 120) as f64;

/// The passes over one vector after which `f64` is taken to be too coarse for it.
const MAX_PASSES: usize = 32;

/// The swaps for one new vector after which the same is assumed.
const MAX_SWAPS: usize = 1 << 20;

/// A lattice, by a reduced basis.
#[derive(Default)]
pub(super) struct Lattice {
    rows: Vec<Row>,
}

/// A vector of the basis.
struct Row {
    exact: Vec<i128>,
    rounded: Vec<f64>,
    /// The coefficient on the projection of each earlier row.
    coefficients: Vec<f64>,
    /// The squared length of what is orthogonal to the earlier rows.
    projection: f64,
}

impl Lattice {
    pub(super) fn basis(&self) -> Vec<&[i128]> {
        self.rows.iter().map(|row| &row.exact[..]).collect()
    }

    /// Adds a vector, and says whether the reduction succeeded. If not, the lattice is of no
    /// further use.
    pub(super) fn add(&mut self, vector: Vec<i128>) -> bool {
        let mut k = self.rows.len();
        self.rows.push(Row {
            rounded: vector.iter().map(|&entry| rounded(entry)).collect(),
            exact: vector,
            coefficients: Vec::new(),
            projection: 0.0,
        });
        let mut swaps = 0;
        while k < self.rows.len() {
            let (earlier, rest) = self.rows.split_at_mut(k);
            let row = &mut rest[0];

            // Step 1.
            if swaps > MAX_SWAPS || !row.size_reduce(earlier) {
                return false;
            }
            if row.exact.iter().all(|&entry| entry == 0) {
                self.rows.remove(k);
                continue;
            }

            // Step 2.
            let lengths = row.projections(earlier);
            let mut target = k;
            while target > 0 && lengths[target - 1] < LOVASZ * earlier[target - 1].projection {
                target -= 1;
            }
            row.projection = lengths[target];
            row.coefficients.truncate(target);
            self.rows[target..=k].rotate_right(1);
            swaps += k - target;
            // A projection that is lost in rounding belongs to a dependent vector, which is then
            // not yet in its place.
            if self.rows[target].projection <= 0.0 {
                return false;
            }
            k = target + 1;
        }
        true
    }
}

impl Row {
    /// For each place up to its own, the squared length of its projection if it were moved there.
    fn projections(&self, earlier: &[Row]) -> Vec<f64> {
        let mut length = dot(&self.rounded, &self.rounded);
        let mut lengths = vec![length];
        for (coefficient, other) in self.coefficients.iter().zip(earlier) {
            length -= coefficient * coefficient * other.projection;
            lengths.push(length);
        }
        lengths
    }

    /// Subtracts multiples of the earlier rows until all coefficients are small, and says whether
    /// that worked. A pass removes only as many bits as an `f64` holds, so it may take several.
    fn size_reduce(&mut self, earlier: &[Row]) -> bool {
        for _ in 0..MAX_PASSES {
            self.find_coefficients(earlier);
            if self.coefficients.iter().all(|mu| mu.abs() <= REDUCED) {
                return true;
            }
            // A bound on every entry, all through the pass.
            let mut largest = dot(&self.rounded, &self.rounded).sqrt();
            for (j, other) in earlier.iter().enumerate().rev() {
                if self.coefficients[j].abs() <= 0.5 {
                    continue;
                }
                let multiple = self.coefficients[j].round();
                largest += multiple.abs() * dot(&other.rounded, &other.rounded).sqrt();
                if largest.is_nan() || largest > LARGEST {
                    return false;
                }
                for (mu, known) in self.coefficients.iter_mut().zip(&other.coefficients) {
                    *mu -= multiple * known;
                }
                let multiple = multiple as i128;
                for (entry, term) in self.exact.iter_mut().zip(&other.exact) {
                    *entry -= multiple * term;
                }
            }
            for (copy, &entry) in self.rounded.iter_mut().zip(&self.exact) {
                *copy = rounded(entry);
            }
        }
        false
    }

    /// The Gram-Schmidt coefficients, afresh from the rounded entries.
    fn find_coefficients(&mut self, earlier: &[Row]) {
        // First the inner products with the projections.
        self.coefficients.clear();
        for other in earlier {
            let known = dot(&other.coefficients, &self.coefficients);
            let product = dot(&self.rounded, &other.rounded);
            self.coefficients.push(product - known);
        }
        for (mu, other) in self.coefficients.iter_mut().zip(earlier) {
            *mu /= other.projection;
        }
    }
}

/// The processor converts only 64 bits, and most entries fit.
fn rounded(entry: i128) -> f64 {
    match i64::try_from(entry) {
        Ok(short) => short as f64,
        Err(_) => {
            let high = (entry >> 64) as i64;
            let low = entry as u64;
            high as f64 * (1u128 << 64) as f64 + low as f64
        }
    }
}

/// Four running sums, so that the additions do not wait for each other.
fn dot(left: &[f64], right: &[f64]) -> f64 {
    let (left_blocks, left_rest) = left.as_chunks::<4>();
    let (right_blocks, right_rest) = right.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for (x, y) in left_blocks.iter().zip(right_blocks) {
        for lane in 0..4 {
            sums[lane] += x[lane] * y[lane];
        }
    }
    let rest: f64 = left_rest.iter().zip(right_rest).map(|(x, y)| x * y).sum();
    (sums[0] + sums[1]) + (sums[2] + sums[3]) + rest
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn long_vectors_that_span_all_integer_points_reduce_to_the_axes() {
        let mut rng = ChaCha8Rng::seed_from_u64(3);
        let mut lattice = Lattice::default();
        for _ in 0..30 {
            let vector = (0..6).map(|_| rng.random_range(-1 << 30..1 << 30));
            assert!(lattice.add(vector.collect()));
        }
        let basis = lattice.basis();
        assert_eq!(basis.len(), 6);
        for vector in basis {
            assert_eq!(vector.iter().map(|entry| entry.abs()).sum::<i128>(), 1);
        }
    }

    #[test]
    fn entries_that_could_overflow_are_given_up() {
        let mut lattice = Lattice::default();
        assert!(lattice.add(vec![3, 1]));
        assert!(!lattice.add(vec![i128::MAX, i128::MAX]));
    }
}
