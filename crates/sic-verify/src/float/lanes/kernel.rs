//! One row in two sweeps through memory.

use pulp::bytemuck::{cast_slice, cast_slice_mut, pod_read_unaligned};
use pulp::{Simd, WithSimd};

use super::axis::Axis;
use super::butterfly::{Lanes, conj_times, plus_minus};
use super::{LaneRows, LaneScratch, MAX_WIDTH};

pub(super) struct Row<'a> {
    pub(super) rows: &'a LaneRows,
    pub(super) a: usize,
    pub(super) scratch: &'a mut LaneScratch,
}

impl WithSimd for Row<'_> {
    type Output = f64;

    /// The first sweep has j₃ across the lanes. It takes one slab of j₁ and j₂ at a time, small enough for the cache,
    /// forms the products and transforms both axes. The second has the slab's entries across the lanes, and
    /// transforms along j₃.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> f64 {
        let Self { rows, a, scratch } = self;
        let [first, middle, last] = &rows.axes;
        let width = S::F64_LANES;
        let size = middle.len()
            * if rows.real {
                first.len() / 2 + 1
            } else {
                first.len()
            };
        let (blocks, groups) = (last.len().div_ceil(width), size.div_ceil(width));
        // The last group overlaps the one before it, in place of padding.
        let group_start = |group: usize| (group * width).min(size - width);
        let line: &mut [Lanes<S>] = cast_slice_mut(
            scratch
                .line
                .resized(2 * width * last.len().max(first.len())),
        );
        let slab: &mut [Lanes<S>] = cast_slice_mut(scratch.slab.resized(2 * width * size));
        let tiles: &mut [Lanes<S>] = cast_slice_mut(
            scratch
                .transposed
                .resized(2 * width * width * blocks * groups),
        );

        let sheet = rows.ket.get().len() / blocks;
        let sheets = scratch
            .bra
            .get()
            .chunks_exact(sheet)
            .zip(rows.ket.get().chunks_exact(sheet));
        for (block, (bra, ket)) in sheets.enumerate() {
            let products = Products {
                rows,
                shift: [a % first.len(), a % middle.len()],
                bra,
                ket,
            };
            match rows.real {
                true => products.transform_real(simd, &mut line[..first.len()], slab),
                false => products.transform_complex(simd, &mut line[..first.len()], slab),
            }
            let (mut ready, mut group) = (0, 0);
            while ready < size {
                middle.apply(
                    rows.arch,
                    cast_slice_mut(&mut slab[ready..][..middle.len()]),
                );
                ready += middle.len();
                while group < groups && group_start(group) + width <= ready {
                    let tile = &mut tiles[(group * blocks + block) * width..][..width];
                    transpose(simd, &slab[group_start(group)..][..width], tile);
                    group += 1;
                }
            }
        }

        // Unpairing two real columns doubles them.
        let scale = (first.len() * middle.len() * last.len() + 1) as f64
            / if rows.real { 4.0 } else { 1.0 };
        let line = &mut line[..last.len()];
        let [mut least, mut most, mut sum] = [simd.splat_f64s(scale.recip()); 3];
        for (group, entries) in tiles.chunks_exact(blocks * width).enumerate() {
            for (j, &entry) in entries[..last.len()].iter().enumerate() {
                line[last.position(j)] = entry;
            }
            last.apply(rows.arch, cast_slice_mut(line));
            let lane = middle.position(0).wrapping_sub(group_start(group));
            if a == 0 && lane < width {
                let origin: &mut [f64] = cast_slice_mut(&mut line[last.position(0)]);
                (origin[lane], origin[width + lane]) = (scale.sqrt().recip(), 0.0);
            }
            for &[re, im] in line.iter() {
                let norm = simd.mul_add_e_f64s(re, re, simd.mul_f64s(im, im));
                (least, most, sum) = (
                    simd.min_f64s(least, norm),
                    simd.max_f64s(most, norm),
                    simd.add_f64s(sum, norm),
                );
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

    /// Two real columns x and y share the transform z of x + iy: 2x̂_k = z_k + conj z_{−k}, 2iŷ_k = z_k − conj z_{−k}.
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
                    let (low, high) = (tile[i], tile[i + step]);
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
