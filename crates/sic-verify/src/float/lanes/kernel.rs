//! One row in two sweeps through memory.
//!
//! Row a is the DFT of the products conj ψ(j + a) · ψ(j), here along three axes. Vector
//! instructions do one transform in each lane, so the lanes must hold an index other than the one
//! being transformed.
//!
//! 1. The first sweep has j₃ across the lanes. It takes one *slab* of all j₁ and j₂ at a time,
//!    small enough for the cache, forms the products and transforms both axes.
//! 2. Each finished *group* of a slab's entries, as many as there are lanes, is a square *tile*. It
//!    is transposed as it is stored.
//! 3. The second sweep so has a group across the lanes. It transforms along j₃, and keeps only the
//!    extreme moduli.

use pulp::bytemuck::{cast_slice, cast_slice_mut, pod_read_unaligned};
use pulp::{Simd, WithSimd};

use super::aligned::MAX_WIDTH;
use super::axis::Axis;
use super::butterfly::{Lanes, conj_times, plus_minus};
use super::layout::{LaneRows, LaneScratch};

impl LaneRows {
    /// The largest |(d+1)·|χ(a, b)|² − 1| in row a, the origin left out.
    pub(crate) fn error(&self, a: usize, scratch: &mut LaneScratch) -> f64 {
        let shift = self.shift(a);
        if scratch.shift.replace(shift) != Some(shift) {
            self.shift_into(shift, &mut scratch.bra);
        }
        self.arch.dispatch(Row {
            rows: self,
            a,
            scratch,
        })
    }
}

struct Row<'a> {
    rows: &'a LaneRows,
    a: usize,
    scratch: &'a mut LaneScratch,
}

impl WithSimd for Row<'_> {
    type Output = f64;

    /// Both sweeps, in buffers of the right sizes.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> f64 {
        let Self { rows, a, scratch } = self;
        let [first, middle, last] = &rows.axes;
        let width = S::F64_LANES;
        let frequencies = if rows.real {
            first.len() / 2 + 1
        } else {
            first.len()
        };
        let slab_size = middle.len() * frequencies;
        let sweeps = Sweeps {
            simd,
            rows,
            a,
            slab_size,
            slabs: last.len().div_ceil(width),
            groups: slab_size.div_ceil(width),
        };

        // The buffers are measured in `f64`, and an entry is two registers.
        let entry = 2 * width;
        let line = cast_slice_mut(scratch.line.resized(entry * last.len().max(first.len())));
        let slab = cast_slice_mut(scratch.slab.resized(entry * slab_size));
        let tiles = cast_slice_mut(
            scratch
                .transposed
                .resized(entry * width * sweeps.slabs * sweeps.groups),
        );
        sweeps.first(scratch.bra.get(), &mut line[..first.len()], slab, tiles);
        sweeps.second(tiles, &mut line[..last.len()])
    }
}

/// What the two sweeps of row a share.
struct Sweeps<'a, S> {
    simd: S,
    rows: &'a LaneRows,
    a: usize,
    slab_size: usize,
    slabs: usize,
    /// The groups in one slab.
    groups: usize,
}

impl<S: Simd> Sweeps<'_, S> {
    /// The last group overlaps the one before it, in place of padding.
    #[inline(always)]
    fn group_start(&self, group: usize) -> usize {
        (group * S::F64_LANES).min(self.slab_size - S::F64_LANES)
    }

    /// Fills the tiles, so that those of one group lie together.
    #[inline(always)]
    fn first(
        &self,
        bra: &[f64],
        column: &mut [Lanes<S>],
        slab: &mut [Lanes<S>],
        tiles: &mut [Lanes<S>],
    ) {
        let Self { simd, rows, a, .. } = *self;
        let [first, middle, _] = &rows.axes;
        let width = S::F64_LANES;
        let ket = rows.ket.get();
        let sheet = ket.len() / self.slabs;
        let sheets = bra.chunks_exact(sheet).zip(ket.chunks_exact(sheet));
        for (number, (bra, ket)) in sheets.enumerate() {
            let products = Products {
                rows,
                shift: [a % first.len(), a % middle.len()],
                bra,
                ket,
            };
            if rows.real {
                products.transform_real(simd, column, slab);
            } else {
                products.transform_complex(simd, column, slab);
            }
            // Each group is stored as soon as it is ready, while it is still in the cache.
            let mut ready = 0;
            let mut group = 0;
            while ready < self.slab_size {
                middle.apply(
                    rows.arch,
                    cast_slice_mut(&mut slab[ready..][..middle.len()]),
                );
                ready += middle.len();
                while group < self.groups && self.group_start(group) + width <= ready {
                    let tile = &mut tiles[(group * self.slabs + number) * width..][..width];
                    transpose(simd, &slab[self.group_start(group)..][..width], tile);
                    group += 1;
                }
            }
        }
    }

    /// The row's error, from the tiles.
    #[inline(always)]
    fn second(&self, tiles: &[Lanes<S>], line: &mut [Lanes<S>]) -> f64 {
        let Self { simd, rows, a, .. } = *self;
        let [first, middle, last] = &rows.axes;
        let width = S::F64_LANES;
        let d = first.len() * middle.len() * last.len();
        // Unpairing two real columns doubles them.
        let scale = (d + 1) as f64 / if rows.real { 4.0 } else { 1.0 };
        // All three start at the squared modulus that has no error.
        let [mut least, mut most, mut sum] = [simd.splat_f64s(scale.recip()); 3];
        for (group, entries) in tiles.chunks_exact(self.slabs * width).enumerate() {
            for (j, &entry) in entries[..last.len()].iter().enumerate() {
                line[last.position(j)] = entry;
            }
            last.apply(rows.arch, cast_slice_mut(line));
            // The origin is left out by giving it that modulus too.
            let lane = middle.position(0).wrapping_sub(self.group_start(group));
            if a == 0 && lane < width {
                let origin: &mut [f64] = cast_slice_mut(&mut line[last.position(0)]);
                origin[lane] = scale.sqrt().recip();
                origin[width + lane] = 0.0;
            }
            for &[re, im] in line.iter() {
                let square = simd.mul_add_e_f64s(re, re, simd.mul_f64s(im, im));
                least = simd.min_f64s(least, square);
                most = simd.max_f64s(most, square);
                sum = simd.add_f64s(sum, square);
            }
        }
        // The vector minimum and maximum drop a NaN; the sum keeps it.
        if simd.reduce_sum_f64s(sum).is_nan() {
            return f64::NAN;
        }
        (scale * simd.reduce_max_f64s(most) - 1.0).max(1.0 - scale * simd.reduce_min_f64s(least))
    }
}

/// conj ψ(j + a) · ψ(j) on one slab.
struct Products<'a> {
    rows: &'a LaneRows,
    shift: [usize; 2],
    bra: &'a [f64],
    ket: &'a [f64],
}

impl Products<'_> {
    /// Fills the slab with the products, transformed along the first axis and placed for the
    /// second.
    #[inline(always)]
    fn transform_complex<S: Simd>(&self, simd: S, column: &mut [Lanes<S>], slab: &mut [Lanes<S>]) {
        let [first, middle, _] = &self.rows.axes;
        for j2 in 0..middle.len() {
            let (bra, ket) = self.columns::<Lanes<S>>(j2);
            for (j1, &ket) in ket.iter().enumerate() {
                column[first.position(j1)] =
                    conj_times(simd, bra[wrap(j1 + self.shift[0], first)], ket);
            }
            first.apply(self.rows.arch, cast_slice_mut(column));
            for (k, &entry) in column.iter().enumerate() {
                slab[k * middle.len() + middle.position(j2)] = entry;
            }
        }
    }

    /// Two real columns x and y share the transform z of x + iy: 2x̂_k = z_k + conj z_{−k},
    /// 2iŷ_k = z_k − conj z_{−k}.
    #[inline(always)]
    fn transform_real<S: Simd>(&self, simd: S, column: &mut [Lanes<S>], slab: &mut [Lanes<S>]) {
        let [first, middle, _] = &self.rows.axes;
        for j2 in (0..middle.len()).step_by(2) {
            let pair = [j2, wrap(j2 + 1, middle)];
            for (part, j2) in pair.into_iter().enumerate() {
                let (bra, ket) = self.columns::<S::f64s>(j2);
                for (j1, (entry, &ket)) in column.iter_mut().zip(ket).enumerate() {
                    entry[part] = simd.mul_f64s(bra[wrap(j1 + self.shift[0], first)], ket);
                }
            }
            first.apply(self.rows.arch, cast_slice_mut(column));
            let positions = [middle.position(pair[0]), middle.position(pair[1])];
            for k in 0..first.len() / 2 + 1 {
                let (sum, difference) =
                    plus_minus(simd, column[k], column[wrap(first.len() - k, first)]);
                slab[k * middle.len() + positions[0]] = [sum[0], difference[1]];
                slab[k * middle.len() + positions[1]] = [sum[1], simd.neg_f64s(difference[0])];
            }
        }
    }

    /// The shifted and the unshifted vector along the first axis.
    #[inline(always)]
    fn columns<T: pulp::bytemuck::Pod>(&self, j2: usize) -> (&[T], &[T]) {
        let [first, middle, _] = &self.rows.axes;
        let shifted = wrap(j2 + self.shift[1], middle);
        let (bra, ket): (&[T], &[T]) = (cast_slice(self.bra), cast_slice(self.ket));
        (
            &bra[shifted * first.len()..][..first.len()],
            &ket[j2 * first.len()..][..first.len()],
        )
    }
}

/// An index below twice the axis's length, reduced.
#[inline(always)]
fn wrap(index: usize, axis: &Axis) -> usize {
    if index >= axis.len() {
        index - axis.len()
    } else {
        index
    }
}

/// Exchanges the lanes with the index of a square tile, one bit of each at a time.
#[inline(always)]
fn transpose<S: Simd>(simd: S, from: &[Lanes<S>], to: &mut [Lanes<S>]) {
    // Row k has a 1 in the lanes whose number has bit k.
    const BITS: [[f64; MAX_WIDTH]; 3] = [
        [0., 1., 0., 1., 0., 1., 0., 1.],
        [0., 0., 1., 1., 0., 0., 1., 1.],
        [0., 0., 0., 0., 1., 1., 1., 1.],
    ];
    let width = S::F64_LANES;
    for part in 0..2 {
        let mut tile = [from[0][part]; MAX_WIDTH];
        for i in 0..width {
            tile[i] = from[i][part];
        }
        for (bit, lanes) in BITS.iter().enumerate().take(width.ilog2() as usize) {
            let step = 1 << bit;
            let set = simd.greater_than_f64s(
                pod_read_unaligned(cast_slice(&lanes[..width])),
                simd.splat_f64s(0.0),
            );
            for i in 0..width {
                if i & step == 0 {
                    let low = tile[i];
                    let high = tile[i + step];
                    tile[i] = simd.select_f64s(set, simd.rotate_right_f64s(high, step), low);
                    tile[i + step] = simd.select_f64s(set, high, simd.rotate_left_f64s(low, step));
                }
            }
        }
        for i in 0..width {
            to[i][part] = tile[i];
        }
    }
}
