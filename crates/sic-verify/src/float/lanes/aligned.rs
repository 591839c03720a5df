//! Memory that can be read as vector registers.

/// The most `f64` in a register.
pub(super) const MAX_WIDTH: usize = 8;

/// A buffer that starts on a boundary of the widest register.
#[derive(Default)]
pub(super) struct Aligned(Vec<f64>);

impl Aligned {
    /// The entries to skip before the first boundary.
    fn start(&self) -> usize {
        self.0.as_ptr().addr().wrapping_neg() / size_of::<f64>() % MAX_WIDTH
    }

    pub(super) fn get(&self) -> &[f64] {
        &self.0[self.start()..][..self.0.len() - MAX_WIDTH]
    }

    pub(super) fn resized(&mut self, length: usize) -> &mut [f64] {
        self.0.resize(length + MAX_WIDTH, 0.0);
        let start = self.start();
        &mut self.0[start..][..length]
    }
}
