//! A DFT as a list of instructions on numbered slots, and the loop that carries them out.
//!
//! A slot holds one long number in each lane, so one run transforms as many sequences as there are
//! lanes. The [`compiler`](super::compiler) makes the list.

use pulp::Simd;
use weyl_heisenberg::Monitor;

use super::digits::Table;
use super::kernel::{self, Digit, Shared};
use crate::Result;

/// The instructions between two looks at the monitor.
const CHECK_INTERVAL: usize = 1024;

#[derive(Clone, Copy)]
pub(super) enum Instruction {
    /// x ← 0.
    Zero(u32),
    /// Balances the digits of x again.
    Carry(u32),
    /// x ← −ix.
    Turn(u32),
    /// The first gets the second added.
    Add([u32; 2]),
    /// The transform of length 2, in place.
    Two([u32; 2]),
    /// The transform of length 4, in place.
    Four([u32; 4]),
    /// A product by a number of the table, of which only the first `length` digits are not zero.
    Multiply {
        slot: u32,
        factor: u32,
        length: u32,
        is_real: bool,
    },
}

/// The forward DFT of one length. Entry j of its input goes in slot j.
pub(crate) struct Transform {
    pub(super) instructions: Vec<Instruction>,
    /// The constants that it multiplies by.
    pub(super) factors: Table,
    /// The slot in which each entry of the output is left.
    pub(super) outputs: Vec<u32>,
    pub(super) slots: usize,
}

impl Transform {
    /// The slots that the work needs, which may be more than the length.
    pub(crate) fn slots(&self) -> usize {
        self.slots
    }

    /// The slot that holds entry k of the output.
    #[inline(always)]
    pub(crate) fn output(&self, k: usize) -> usize {
        self.outputs[k] as usize
    }

    /// Transforms the slots, each of `digits` digits. No sum of their moduli may be far above B/2.
    pub(crate) fn run<S: Simd>(
        &self,
        simd: S,
        slots: &mut [Digit<S>],
        digits: usize,
        monitor: &Monitor,
    ) -> Result<()> {
        for instructions in self.instructions.chunks(CHECK_INTERVAL) {
            monitor.check()?;
            simd.vectorize(
                #[inline(always)]
                || {
                    for &instruction in instructions {
                        self.execute(simd, instruction, slots, digits);
                    }
                },
            );
        }
        Ok(())
    }

    #[inline(always)]
    fn execute<S: Simd>(
        &self,
        simd: S,
        instruction: Instruction,
        slots: &mut [Digit<S>],
        digits: usize,
    ) {
        match instruction {
            Instruction::Zero(slot) => {
                let [x] = numbers(slots, digits, [slot]);
                x.fill([simd.splat_f64s(0.0); 2]);
            }
            Instruction::Carry(slot) => {
                let [x] = numbers(slots, digits, [slot]);
                kernel::carry(simd, x);
            }
            Instruction::Turn(slot) => {
                let [x] = numbers(slots, digits, [slot]);
                for x in x {
                    *x = kernel::turned(simd, *x);
                }
            }
            Instruction::Add(pair) => {
                let [x, y] = numbers(slots, digits, pair);
                for (x, y) in x.iter_mut().zip(y) {
                    *x = kernel::add(simd, *x, *y);
                }
            }
            Instruction::Two(pair) => {
                let [x, y] = numbers(slots, digits, pair);
                for (x, y) in x.iter_mut().zip(y) {
                    [*x, *y] = two(simd, *x, *y);
                }
            }
            Instruction::Four(four) => {
                let [a, b, c, d] = numbers(slots, digits, four);
                for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
                    let [even_sum, even_difference] = two(simd, *a, *c);
                    let [odd_sum, odd_difference] = two(simd, *b, *d);
                    [*a, *c] = two(simd, even_sum, odd_sum);
                    [*b, *d] = two(simd, even_difference, kernel::turned(simd, odd_difference));
                }
            }
            Instruction::Multiply {
                slot,
                factor,
                length,
                is_real,
            } => {
                let [x] = numbers(slots, digits, [slot]);
                let w = self.factors.padded(factor as usize, digits);
                if is_real {
                    kernel::multiply_by::<S, f64, Shared, false>(simd, x, w, length as usize);
                } else {
                    kernel::multiply_by::<S, f64, Shared, true>(simd, x, w, length as usize);
                }
            }
        }
    }
}

/// x + y and x − y.
#[inline(always)]
fn two<S: Simd>(simd: S, x: Digit<S>, y: Digit<S>) -> [Digit<S>; 2] {
    [kernel::add(simd, x, y), kernel::subtract(simd, x, y)]
}

/// The numbers in some distinct slots.
#[inline(always)]
fn numbers<T, const N: usize>(slots: &mut [T], digits: usize, wanted: [u32; N]) -> [&mut [T]; N] {
    let ranges = wanted.map(|slot| slot as usize * digits..(slot as usize + 1) * digits);
    slots
        .get_disjoint_mut(ranges)
        .expect("an instruction's slots are distinct")
}
