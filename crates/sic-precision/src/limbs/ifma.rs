//! Products by AVX-512's 52-bit multiply-add, eight columns at a time.
//!
//! The instructions (IFMA) multiply eight pairs of 52-bit digits, and add the low or the high 52
//! bits of each product to a 64-bit lane. The 12 spare bits let a lane sum a whole column with no
//! carry. So a product takes four steps:
//!
//! 1. Recut the factors into 52-bit digits. Eight fill a vector, and take 52 bytes when packed.
//! 2. Sum eight columns at a time, leaving out those that lie well below the result.
//! 3. Carry, so that each lane is a digit again.
//! 4. Pack the digits into bytes, and copy those of the result.

use std::arch::x86_64::*;
use std::mem::{MaybeUninit, transmute};

/// Below this length, recutting costs more than it saves.
pub(super) const MIN_LIMBS: usize = 8;

/// The longest factor. A column then sums fewer than 2¹¹ half products, so it cannot overflow.
pub(super) const MAX_LIMBS: usize = 768;

/// Above this length of the shorter factor, a whole product is first halved by Karatsuba's method.
/// The length is tuned for speed.
pub(super) const MAX_WHOLE_LIMBS: usize = 256;

/// The vectors that hold the digits of the longest factor.
const MAX_VECTORS: usize = (8 * MAX_LIMBS).div_ceil(52);

/// Proof that the processor has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Ifma(());

impl Ifma {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512ifma")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512bw");
        present.then_some(Self(()))
    }

    /// As [`super::mul_high`], for factors of 1 to [`MAX_LIMBS`] limbs.
    #[inline]
    pub(super) fn mul_high(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert!((1..=MAX_LIMBS).contains(&a.len()) && (1..=MAX_LIMBS).contains(&b.len()));
        assert!(out.len() <= a.len() + b.len());
        // SAFETY: `self` exists only if the features were detected, and the lengths were just
        // checked.
        unsafe { mul_high(out, a, b) }
    }
}

/// The constant vector whose byte number `at` is the given expression.
macro_rules! byte_table {
    (|$at:ident| $source:expr) => {{
        let mut table = [0u8; 64];
        let mut $at = 0;
        while $at < 64 {
            table[$at] = $source as u8;
            $at += 1;
        }
        // SAFETY: any 64 bytes are a vector.
        unsafe { transmute::<[u8; 64], __m512i>(table) }
    }};
}

/// Digit k starts in byte ⌊6.5 k⌋.
const SPREAD: __m512i = byte_table!(|at| at / 8 * 13 / 2 + at % 8);
/// Two digits make 13 bytes. They share the seventh; a digit's eighth byte is zero.
const GATHER: __m512i =
    byte_table!(|at| at / 13 * 16 + if at % 13 <= 6 { at % 13 } else { at % 13 + 2 });
const GATHER_SHARED: __m512i = byte_table!(|at| if at % 13 == 6 { at / 13 * 16 + 8 } else { 7 });
/// Odd digits start in the middle of a byte.
const NIBBLES: __m512i = byte_table!(|at| if at % 16 == 8 { 4 } else { 0 });

/// Writes the digits of `x` and returns the number of vectors. The multiplier ignores the 12 bits
/// above each digit.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn spread(digits: &mut [MaybeUninit<__m512i>], x: &[u64]) -> usize {
    let vectors = (8 * x.len()).div_ceil(52);
    for (index, vector) in digits[..vectors].iter_mut().enumerate() {
        let bytes_left = 8 * x.len() - 52 * index;
        let mask = u64::MAX >> (64 - bytes_left.min(64));
        // SAFETY: the mask selects only bytes of `x`.
        let bytes =
            unsafe { _mm512_maskz_loadu_epi8(mask, x.as_ptr().cast::<i8>().add(52 * index)) };
        let lanes = _mm512_permutexvar_epi8(SPREAD, bytes);
        vector.write(_mm512_srlv_epi64(lanes, NIBBLES));
    }
    vectors
}

/// # Safety
///
/// The factors have 1 to [`MAX_LIMBS`] limbs, and `out` has no more than both together.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma")]
unsafe fn mul_high(out: &mut [u64], a: &[u64], b: &[u64]) {
    let zero = _mm512_setzero_si512();
    let mut a_digits = [MaybeUninit::uninit(); MAX_VECTORS + 1];
    let mut b_digits = [MaybeUninit::uninit(); MAX_VECTORS + 3];
    let mut packed = [MaybeUninit::<u8>::uninit(); 16 * MAX_LIMBS + 128];

    // Step 1: recut.
    let a_vectors = spread(&mut a_digits, a);
    a_digits[a_vectors].write(zero);
    // b has two vectors of zeros below it and one above, for the columns that overhang it.
    let b_vectors = spread(&mut b_digits[2..], b);
    for pad in [0, 1, b_vectors + 2] {
        b_digits[pad].write(zero);
    }
    let a_count = (64 * a.len()).div_ceil(52);
    let b_count = (64 * b.len()).div_ceil(52);

    // The columns below `first` come to less than a_count · 2^(52·first + 52), which is
    // a_count / 2 ≤ len(a) units. `first` is even, so that it starts at a whole byte.
    let skip = a.len() + b.len() - out.len();
    let first = (64 * skip).saturating_sub(53) / 104 * 2;
    // The bytes from that column to the start of the result.
    let offset = 8 * skip - first / 2 * 13;
    let digit_mask = _mm512_set1_epi64((1 << 52) - 1);
    // What each block of eight columns hands on to the next.
    let mut last_high = zero;
    let mut last_excess = zero;
    let mut ripple = 0;
    for block in 0..(offset + 8 * out.len()).div_ceil(52) {
        // Step 2: sum. One digit of a meets eight of b. Even and odd digits of a have sums of their
        // own, so that a multiplication need not wait for the one before.
        let column = first + 8 * block;
        let mut low = [zero; 2];
        let mut high = [zero; 2];
        let mut i = (column + 1).saturating_sub(b_count);
        let end = a_count.min(column + 8);
        while i < end {
            for k in 0..2 {
                // SAFETY: i + k ≤ a_count, which is within the digits and their padding.
                let digit = unsafe { *a_digits.as_ptr().cast::<i64>().add(i + k) };
                let x = _mm512_set1_epi64(digit);
                // SAFETY: −8 ≤ column − i − k < b_count, which is within the digits and their
                // padding.
                let y = unsafe {
                    _mm512_loadu_epi64(b_digits.as_ptr().cast::<i64>().add(16 + column - i - k))
                };
                low[k] = _mm512_madd52lo_epu64(low[k], x, y);
                high[k] = _mm512_madd52hi_epu64(high[k], x, y);
            }
            i += 2;
        }

        // Step 3: carry. High halves and the excess over 52 bits move up one digit. What is then
        // left to carry is single bits, which ripple through the full digits as they do in an
        // addition of the masks.
        let high = _mm512_add_epi64(high[0], high[1]);
        let sum = _mm512_add_epi64(
            _mm512_add_epi64(low[0], low[1]),
            _mm512_alignr_epi64::<7>(high, last_high),
        );
        let excess = _mm512_srli_epi64::<52>(sum);
        let sum = _mm512_add_epi64(
            _mm512_and_si512(sum, digit_mask),
            _mm512_alignr_epi64::<7>(excess, last_excess),
        );
        let full = u32::from(_mm512_cmpeq_epu64_mask(sum, digit_mask));
        let overfull = u32::from(_mm512_cmpgt_epu64_mask(sum, digit_mask));
        let carries = ((overfull << 1 | ripple) + full) ^ full;
        let sum = _mm512_and_si512(
            _mm512_mask_add_epi64(sum, carries as u8, sum, _mm512_set1_epi64(1)),
            digit_mask,
        );
        last_high = high;
        last_excess = excess;
        ripple = carries >> 8;

        // Step 4: pack.
        let sum = _mm512_sllv_epi64(sum, NIBBLES);
        let bytes = _mm512_or_si512(
            _mm512_permutexvar_epi8(GATHER, sum),
            _mm512_permutexvar_epi8(GATHER_SHARED, sum),
        );
        // SAFETY: the slice has the 64 bytes that are written.
        unsafe { _mm512_storeu_epi8(packed[52 * block..][..64].as_mut_ptr().cast(), bytes) };
    }
    let result = &packed[offset..][..8 * out.len()];
    // SAFETY: the blocks have written every byte of `result`, which is as long as `out`.
    unsafe {
        std::ptr::copy_nonoverlapping(result.as_ptr(), out.as_mut_ptr().cast(), result.len())
    };
}
