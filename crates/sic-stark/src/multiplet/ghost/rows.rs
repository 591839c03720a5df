//! From the ket of a ghost to its sums: one DFT for each row of the cover, a row in each lane.
//!
//! The overlaps are real, so one complex transform gives two rows: y(p) + i·y(−p) is the transform
//! of z = f + i·g, where f(j) = ket(j + h + e) bra(j − h) as in [`Centring`], and g is the same for
//! the reflected ket and bra. Also f(−j − e) is the conjugate of f(j), which halves the products.
//!
//! 1. Fill the input of the transform with z.
//! 2. Transform it.
//! 3. Harvest the output: multiply each listed point by its cosine, and add it to its bin.
//!
//! The numbers are in the digits of [`lanes`]. The sums of step 3 are exact, so their order, and
//! the number of threads, change nothing.

use std::sync::Mutex;

use pulp::{Arch, Simd, WithSimd};
use sic_precision::{Complex, Precision, Real};
use weyl_heisenberg::Monitor;

use super::ket::Ket;
use crate::lanes::{self, DIGIT_BITS, Digit, MAX_LANES, PADDING, Table, Transform};
use crate::multiplet::centring::Centring;
use crate::multiplet::plane::{Plane, Point, Row};
use crate::work::Stage;
use crate::{Result, parallel};

/// The ket is scaled so that the first digit of no overlap is above 2 to this power.
const TOP_BITS: f64 = 21.0;

/// The registers of weighted points that are gathered before they are added to the shared bins.
const HARVEST: usize = 64;

/// The bits by which the noise of a transform may pass that of a random walk.
const NOISE_SPARE_BITS: f64 = 2.0;

/// The ket is scaled by a whole power of two. So an overlap, which has two such factors, may fall
/// short of [`TOP_BITS`] by so many bits.
const SCALING_LOSS_BITS: f64 = 2.0;

/// The bits with which the roots of unity are computed, beyond those of their digits.
const ROOT_GUARD_BITS: usize = 8;

/// The entries that are filled between two looks at the monitor.
const FILLS_PER_CHECK: usize = 256;

/// The bins that one task turns from digits into numbers.
const BINS_IN_TASK: usize = 256;

/// The digits that hold overlaps of `size` bits to within 2^−`fraction_bits`, in dimension d.
pub(super) fn digits_for(d: usize, size: f64, fraction_bits: f64) -> usize {
    // The roundings of a transform add up like a random walk.
    let noise = (d as f64).log2() / 2.0 + NOISE_SPARE_BITS;
    let bits_after_first = size + SCALING_LOSS_BITS - TOP_BITS + fraction_bits + noise;
    let further_digits = (bits_after_first / DIGIT_BITS as f64).ceil().max(1.0);
    1 + further_digits as usize
}

/// The tables that all the classes share.
pub(super) struct RowSums<'a> {
    plane: &'a Plane,
    transform: Transform,
    /// τᵏ for k modulo d′.
    roots: Table,
}

/// A ghost in digits.
pub(super) struct Scaled {
    ket: Table,
    /// The conjugate of ket(−j), without the ghost's sign.
    bra: Table,
    /// Whether the true bra is minus that.
    negative: bool,
    /// The last digit of an overlap is worth 2 to this power.
    exponent: i64,
}

impl<'a> RowSums<'a> {
    pub(super) fn new(plane: &'a Plane, digits: usize, monitor: &Monitor) -> Result<Self> {
        let doubled = plane.doubled();
        let precision = Precision::bits(DIGIT_BITS * digits + ROOT_GUARD_BITS)?;
        let transform = Transform::new(plane.d, digits, monitor)?;
        let unity = Complex::roots_of_unity(doubled, precision);
        // τ = e^(iπ(d + 1)/d).
        let step = (plane.d + 1) * doubled / (2 * plane.d);
        let mut roots = Table::new(digits);
        for power in 0..doubled {
            monitor.check()?;
            roots.push(&unity[power * step % doubled], 0);
        }
        Ok(Self {
            plane,
            transform,
            roots,
        })
    }

    /// Writes a ket with the digits that its overlaps need to be right to 2^−`fraction_bits`.
    pub(super) fn scale(&self, ghost: &Ket, fraction_bits: f64) -> Scaled {
        let d = self.plane.d;
        let size = ghost.log2_length_squared();
        let digits = digits_for(d, size, fraction_bits).min(self.roots.digits());
        let power = ((TOP_BITS - DIGIT_BITS as f64 - size) / 2.0).floor() as i64;
        let mut ket = Table::new(digits);
        for entry in &ghost.entries {
            ket.push(entry, power);
        }
        Scaled {
            bra: ket.conjugates((0..d).map(|j| (d - j) % d)),
            ket,
            negative: ghost.negative,
            exponent: -2 * power - (DIGIT_BITS * digits) as i64,
        }
    }

    /// What these rows add to each bin. Each row counts as `weight` units of progress.
    pub(super) fn sums(
        &self,
        ghost: &Scaled,
        rows: &[Row],
        weight: usize,
        stage: &Stage,
    ) -> Result<Vec<Real>> {
        let digits = ghost.ket.digits();
        let opposites = &self.plane.opposites;
        let bins = Mutex::new(vec![[0.0; 2]; opposites.len() * digits]);
        Arch::new().dispatch(Job {
            tables: self,
            ghost,
            rows,
            weight,
            stage,
            bins: &bins,
        })?;
        let bins = bins.into_inner().expect("no task panics");

        // The real part of a bin belongs to its own points, and the imaginary part to their
        // negatives.
        let precision = Precision::bits(DIGIT_BITS * (digits + 1))?;
        Ok(parallel::map(opposites.len(), BINS_IN_TASK, |bin| {
            let own = &bins[bin * digits..][..digits];
            let opposite = &bins[opposites[bin] as usize * digits..][..digits];
            let pairs = own.iter().zip(opposite);
            let digits = pairs.map(|(own, opposite)| own[0] + opposite[1]);
            let sum = lanes::to_real(digits, precision).mul_pow2(ghost.exponent);
            if ghost.negative { -sum } else { sum }
        }))
    }
}

/// The work on some rows of one ghost, on any instruction set.
#[derive(Clone, Copy)]
struct Job<'a> {
    tables: &'a RowSums<'a>,
    ghost: &'a Scaled,
    rows: &'a [Row],
    weight: usize,
    stage: &'a Stage<'a>,
    /// The digits of Σ (y(p) + i·y(−p)) · cosine, bin after bin.
    bins: &'a Mutex<Vec<[f64; 2]>>,
}

/// The memory of one thread.
struct Workspace<S: Simd> {
    /// The input of the transform, and then its output.
    slots: Vec<Digit<S>>,
    /// The second factor of a product, with its padding.
    factor: Vec<Digit<S>>,
    products: Vec<Digit<S>>,
}

impl WithSimd for Job<'_> {
    type Output = Result<()>;

    fn with_simd<S: Simd>(self, simd: S) -> Result<()> {
        let plane = self.tables.plane;
        // The rows of a batch share their e.
        let alike = self
            .rows
            .chunk_by(|x, y| plane.centring(x).excess == plane.centring(y).excess);
        let batches: Vec<&[Row]> = alike.flat_map(|rows| rows.chunks(S::F64_LANES)).collect();
        let idle: Mutex<Vec<Workspace<S>>> = Mutex::default();
        let outcomes = parallel::map(batches.len(), 1, |batch| {
            self.stage.monitor().check()?;
            let found = idle.lock().expect("no task panics").pop();
            let mut workspace = found.unwrap_or_else(|| self.workspace(simd));
            self.batch(simd, batches[batch], &mut workspace)?;
            idle.lock().expect("no task panics").push(workspace);
            self.stage.advance(self.weight * batches[batch].len())
        });
        outcomes.into_iter().collect()
    }
}

impl Job<'_> {
    fn workspace<S: Simd>(self, simd: S) -> Workspace<S> {
        let digits = self.ghost.ket.digits();
        let zero = [simd.splat_f64s(0.0); 2];
        Workspace {
            slots: vec![zero; self.tables.transform.slots() * digits],
            factor: vec![zero; PADDING + digits],
            products: vec![zero; HARVEST * digits],
        }
    }

    /// Steps 1 to 3, for at most one row in each lane.
    fn batch<S: Simd>(self, simd: S, rows: &[Row], workspace: &mut Workspace<S>) -> Result<()> {
        let monitor = self.stage.monitor();
        let plane = self.tables.plane;
        let Centring { excess, .. } = plane.centring(&rows[0]);

        // Step 1. Lanes without a row of their own repeat another.
        let halves = std::array::from_fn(|lane| plane.centring(&rows[lane % rows.len()]).half);
        for j in 0..=(plane.d - excess) / 2 {
            if j % FILLS_PER_CHECK == 0 {
                monitor.check()?;
            }
            simd.vectorize(
                #[inline(always)]
                || self.fill(simd, j, halves, excess, workspace),
            );
        }

        // Step 2.
        let digits = self.ghost.ket.digits();
        let transform = &self.tables.transform;
        transform.run(simd, &mut workspace.slots, digits, monitor)?;

        // Step 3.
        let mut points: Vec<(usize, Point)> = Vec::new();
        for (lane, row) in rows.iter().enumerate() {
            points.extend(row.points.iter().map(|&point| (lane, point)));
        }
        for points in points.chunks(HARVEST * S::F64_LANES) {
            monitor.check()?;
            simd.vectorize(
                #[inline(always)]
                || self.harvest(simd, points, excess, workspace),
            );
        }
        Ok(())
    }

    /// Writes z(j) and z(−j − e).
    #[inline(always)]
    fn fill<S: Simd>(
        self,
        simd: S,
        j: usize,
        halves: [usize; MAX_LANES],
        excess: usize,
        workspace: &mut Workspace<S>,
    ) {
        let d = self.tables.plane.d;
        let Scaled { ket, bra, .. } = self.ghost;
        let digits = ket.digits();
        let mirror = wrapped(2 * d - j - excess, d);
        let (f, g) = workspace.products[..2 * digits].split_at_mut(digits);
        for (product, reflected) in [(&mut *f, false), (&mut *g, true)] {
            let mut kets = [&[][..]; MAX_LANES];
            let mut bras = kets;
            for lane in 0..S::F64_LANES {
                let ahead = j + halves[lane] + excess;
                let behind = j + d - halves[lane];
                let ket_place = if reflected { 2 * d - ahead } else { ahead };
                let bra_place = if reflected { 2 * d - behind } else { behind };
                kets[lane] = ket.get(wrapped(ket_place, d), digits);
                bras[lane] = bra.get(wrapped(bra_place, d), digits);
            }
            lanes::gather(simd, product, &kets);
            lanes::gather(simd, &mut workspace.factor[PADDING..], &bras);
            lanes::multiply::<S, true>(simd, product, &workspace.factor);
        }
        // The mirror image gets conj(f) + i·conj(g), and j itself f + i·g.
        for (place, (f, g)) in f.iter().zip(&*g).enumerate() {
            workspace.slots[mirror * digits + place] =
                [simd.add_f64s(f[0], g[1]), simd.sub_f64s(g[0], f[1])];
            workspace.slots[j * digits + place] =
                [simd.sub_f64s(f[0], g[1]), simd.add_f64s(g[0], f[1])];
        }
    }

    /// Multiplies the outputs at these points, each in its lane, by τ^(N − ev) + τ^(−N − ev), and
    /// adds them to their bins.
    #[inline(always)]
    fn harvest<S: Simd>(
        self,
        simd: S,
        points: &[(usize, Point)],
        excess: usize,
        workspace: &mut Workspace<S>,
    ) {
        let RowSums {
            plane,
            transform,
            roots,
        } = self.tables;
        let doubled = plane.doubled();
        let digits = self.ghost.ket.digits();
        let registers = points.chunks(S::F64_LANES);
        for (points, product) in registers.zip(workspace.products.chunks_exact_mut(digits)) {
            let mut outputs = [&[][..]; MAX_LANES];
            let mut output_lanes = [0; MAX_LANES];
            let mut first_roots = [&[][..]; MAX_LANES];
            let mut second_roots = first_roots;
            for lane in 0..S::F64_LANES {
                // Lanes without a point of their own repeat the last.
                let (row, point) = points[lane.min(points.len() - 1)];
                let slot = transform.output(point.v as usize);
                outputs[lane] = &workspace.slots[slot * digits..][..digits];
                output_lanes[lane] = row;
                let turn = doubled - excess * point.v as usize;
                let norm = point.norm as usize;
                first_roots[lane] = roots.get(wrapped(turn + norm, doubled), digits);
                second_roots[lane] = roots.get(wrapped(turn + doubled - norm, doubled), digits);
            }
            lanes::gather_lanes(simd, product, &outputs, output_lanes);
            let factor = &mut workspace.factor;
            if excess == 0 {
                // The factor is real: twice the real part of the first root.
                lanes::gather(simd, &mut factor[PADDING..], &first_roots);
                for digit in &mut factor[PADDING..] {
                    digit[0] = simd.add_f64s(digit[0], digit[0]);
                }
                lanes::multiply::<S, false>(simd, product, factor);
            } else {
                lanes::gather_sums(simd, &mut factor[PADDING..], [&first_roots, &second_roots]);
                lanes::multiply::<S, true>(simd, product, factor);
            }
        }

        let mut bins = self.bins.lock().expect("no task panics");
        for (number, (_, point)) in points.iter().enumerate() {
            let product = &workspace.products[number / S::F64_LANES * digits..][..digits];
            let bin = &mut bins[point.bin as usize * digits..][..digits];
            for (sum, digit) in bin.iter_mut().zip(product) {
                let [re, im] = lanes::scalars::<S>(digit, number);
                *sum = [sum[0] + re, sum[1] + im];
            }
        }
    }
}

/// x modulo n, for x < 3n.
#[inline(always)]
fn wrapped(x: usize, n: usize) -> usize {
    // A difference that would be negative wraps round to a large number, and is not the minimum.
    let once = x.min(x.wrapping_sub(n));
    once.min(once.wrapping_sub(n))
}
