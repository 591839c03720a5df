//! The number of an outcome, which for 50 qubits fits no machine word.

/// A whole number of any size, in base 2³², with the least significant limb first and no leading
/// zero.
pub(super) struct Numeral {
    limbs: Vec<u32>,
}

impl Numeral {
    pub(super) fn zero() -> Self {
        Self { limbs: Vec::new() }
    }

    /// The number that these digits spell, unless one of them is no digit in this radix.
    pub(super) fn parse(digits: &str, radix: u32) -> Option<Self> {
        let mut number = Self::zero();
        for digit in digits.chars() {
            number.append(digit.to_digit(radix)?, radix);
        }
        (!digits.is_empty()).then_some(number)
    }

    /// Appends a least significant digit.
    pub(super) fn append(&mut self, digit: u32, radix: u32) {
        let mut carry = u64::from(digit);
        for limb in &mut self.limbs {
            carry += u64::from(*limb) * u64::from(radix);
            *limb = carry as u32;
            carry >>= u32::BITS;
        }
        if carry > 0 {
            self.limbs.push(carry as u32);
        }
    }

    /// Removes the least significant digit, and returns it.
    pub(super) fn take_digit(&mut self, radix: u32) -> u32 {
        let mut remainder = 0;
        for limb in self.limbs.iter_mut().rev() {
            let dividend = (remainder << u32::BITS) + u64::from(*limb);
            *limb = (dividend / u64::from(radix)) as u32;
            remainder = dividend % u64::from(radix);
        }
        if self.limbs.last() == Some(&0) {
            self.limbs.pop();
        }
        remainder as u32
    }

    /// The binary digits that it takes, which is 0 for zero.
    pub(super) fn bits(&self) -> usize {
        let unused = self.limbs.last().map_or(0, |top| top.leading_zeros());
        self.limbs.len() * u32::BITS as usize - unused as usize
    }
}
