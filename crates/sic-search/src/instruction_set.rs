//! The choice of vector instructions at run time.

use std::fmt;

use pulp::{Scalar, Simd, WithSimd};

/// The vector instructions that the kernel runs on.
///
/// AVX-512 and AVX2 give the same results to the bit. The portable path rounds differently, so its
/// trials differ.
///
/// ```
/// use sic_search::InstructionSet;
///
/// let available: Vec<_> = InstructionSet::available().collect();
/// assert_eq!(available.first(), Some(&InstructionSet::best()));
/// assert_eq!(available.last(), Some(&InstructionSet::Portable));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Sixteen trials at once.
    Avx512,
    /// Eight trials at once, with fused multiplication and addition.
    Avx2,
    /// Four trials at once, on 64-bit ARM.
    Neon,
    /// One trial at a time, in plain Rust.
    Portable,
}

impl InstructionSet {
    /// Those that this processor has, widest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Avx512, Self::Avx2, Self::Neon, Self::Portable]
            .into_iter()
            .filter(|set| set.is_available())
    }

    /// The widest that this processor has.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    pub(crate) fn is_available(self) -> bool {
        self.dispatch(Probe).is_some()
    }

    /// Runs generic code on this instruction set, if the processor has it.
    pub(crate) fn dispatch<T: WithSimd>(self, task: T) -> Option<T::Output> {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512 => pulp::x86::V4::try_new().map(|simd| Simd::vectorize(simd, task)),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => pulp::x86::V3::try_new().map(|simd| Simd::vectorize(simd, task)),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => pulp::aarch64::Neon::try_new().map(|simd| Simd::vectorize(simd, task)),
            _ => (self == Self::Portable).then(|| Scalar.vectorize(task)),
        }
    }
}

/// A task that does nothing.
struct Probe;

impl WithSimd for Probe {
    type Output = ();

    fn with_simd<S: Simd>(self, _: S) {}
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Avx512 => "AVX-512",
            Self::Avx2 => "AVX2",
            Self::Neon => "NEON",
            Self::Portable => "portable",
        })
    }
}
