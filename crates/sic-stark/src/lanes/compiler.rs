//! A DFT of any length, compiled to a list of instructions on numbered slots.
//!
//! The length is split by the methods of Good and Thomas, of Cooley and Tukey, and of Rader, down
//! to lengths 2 and 4, which need no products. Every permutation that these methods ask for is
//! applied to the slots' numbers when the list is made, so no number is ever moved. Products cost
//! far more than anything else, so an instruction's overhead does not matter, and factors that are
//! real, imaginary or short are recognised.
//!
//! Sums leave their digits uncarried. The compiler follows how far the digits of each slot can have
//! grown, and asks for a carry only before they would be too large for a product.

use std::collections::HashMap;

use sic_precision::{BallDft, BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::constant::{Constant, Stored};
use super::digits::{DIGIT_BITS, Table};
use super::method::{Method, needs_twiddles};
use super::program::{Instruction, Transform};
use crate::Result;
use crate::member::modulus;

/// A number is carried before it enters a product, if it may be a sum of more numbers than this.
const MAX_GROWTH: u32 = 8;

/// Each number that is put in may be a sum of this many.
const INPUT_GROWTH: u32 = 2;

/// The bits of the constants beyond their last digit.
const GUARD_BITS: usize = 8;

impl Transform {
    /// A plan for numbers of up to `digits` digits.
    pub(crate) fn new(length: usize, digits: usize, monitor: &Monitor) -> Result<Self> {
        let mut compiler = Compiler {
            transform: Self {
                instructions: Vec::new(),
                factors: Table::new(digits),
                outputs: (0..length as u32).collect(),
                slots: length,
            },
            precision: Precision::bits(DIGIT_BITS * digits + GUARD_BITS)?,
            growth: vec![INPUT_GROWTH; length],
            spare: Vec::new(),
            methods: HashMap::new(),
            twiddles: HashMap::new(),
            kernels: HashMap::new(),
            monitor,
        };
        let mut outputs = compiler.transform.outputs.clone();
        compiler.compile(&mut outputs)?;
        for &slot in &outputs {
            compiler.limit_growth(slot);
        }
        Ok(Self {
            outputs,
            ..compiler.transform
        })
    }
}

struct Compiler<'a> {
    transform: Transform,
    precision: Precision,
    /// For each slot, how many balanced numbers it may be the sum of.
    growth: Vec<u32>,
    /// Slots that hold nothing.
    spare: Vec<u32>,
    /// The method for each length that has come up.
    methods: HashMap<usize, Method>,
    /// e^(−2πik/n) for each n and k.
    twiddles: HashMap<usize, Vec<Constant>>,
    /// For each prime, the spectrum of Rader's kernel.
    kernels: HashMap<usize, Vec<Constant>>,
    monitor: &'a Monitor,
}

impl Compiler<'_> {
    /// Transforms the numbers in these slots, and renumbers the list to give the output.
    fn compile(&mut self, slots: &mut [u32]) -> Result<()> {
        let method = *self
            .methods
            .entry(slots.len())
            .or_insert_with(|| Method::of(slots.len()));
        match (method, &*slots) {
            (Method::Direct, &[a, b]) => self.butterfly(Instruction::Two([a, b]), slots),
            (Method::Direct, &[a, b, c, d]) => {
                self.butterfly(Instruction::Four([a, b, c, d]), slots)
            }
            (Method::Direct, _) => {}
            (Method::Split { first }, _) => self.split(slots, first)?,
            (Method::Rader { inner }, _) => self.rader(slots, inner)?,
        }
        Ok(())
    }

    /// Transforms of the length n₁, and then of n₂ = n/n₁.
    ///
    /// By Cooley and Tukey's method, input j₁n₂ + j₂ goes to place j₁ of row j₂, and output
    /// k₁ + k₂n₁ comes from place k₂ of column k₁. Between the two, each entry is multiplied by the
    /// *twiddle* e^(−2πi j₂k₁/n). If the lengths are coprime, Good and Thomas's numbering needs
    /// none: the input is j₁n₂ + j₂n₁, and output k has k₁ and k₂ as its residues.
    fn split(&mut self, slots: &mut [u32], n1: usize) -> Result<()> {
        let n = slots.len();
        let n2 = n / n1;
        let coprime = !needs_twiddles(n1, n2);
        if !coprime && !self.twiddles.contains_key(&n) {
            let roots = Complex::roots_of_unity(n, self.precision);
            let twiddles = roots
                .iter()
                .map(|root| self.constant(&root.conj()))
                .collect();
            self.twiddles.insert(n, twiddles);
        }

        let spacing = if coprime { n1 } else { 1 };
        let mut rows = Vec::with_capacity(n);
        for j2 in 0..n2 {
            rows.extend((0..n1).map(|j1| slots[(j1 * n2 + j2 * spacing) % n]));
            self.compile(&mut rows[j2 * n1..])?;
            if !coprime {
                for k1 in 1..n1 {
                    self.multiply(rows[j2 * n1 + k1], self.twiddles[&n][j2 * k1]);
                }
            }
        }
        for k1 in 0..n1 {
            self.monitor.check()?;
            let mut column: Vec<u32> = rows[k1..].iter().step_by(n1).copied().collect();
            self.compile(&mut column)?;
            for k in (k1..n).step_by(n1) {
                let k2 = if coprime { k % n2 } else { k / n1 };
                slots[k] = column[k2];
            }
        }
        Ok(())
    }

    /// Indexed by the powers of a primitive root g, the DFT of prime length p is a cyclic
    /// convolution of length p − 1 (Rader, 1968), which two transforms of the `inner` length
    /// compute.
    fn rader(&mut self, slots: &mut [u32], inner: usize) -> Result<()> {
        let prime = slots.len();
        let powers: Vec<usize> = modulus(prime as u64)
            .primitive_root_powers()
            .expect("Rader's method is chosen for primes")
            .map(|power| power as usize)
            .collect();
        if !self.kernels.contains_key(&prime) {
            let kernel = self.rader_kernel(&powers, inner)?;
            self.kernels.insert(prime, kernel);
        }

        let mut line: Vec<u32> = powers.iter().map(|&power| slots[power]).collect();
        line.resize_with(inner, || self.zero_slot());
        self.compile(&mut line)?;
        // Output 0 is the sum of all inputs. Input 0, added to term 0 here, reaches all the others.
        self.add(slots[0], line[0]);
        for (k, &slot) in line.iter().enumerate() {
            self.multiply(slot, self.kernels[&prime][k]);
        }
        self.add(line[0], slots[0]);

        // A second forward transform leaves term m of the convolution, which is output g⁻ᵐ, at −m.
        self.compile(&mut line)?;
        line[1..].reverse();
        for m in 0..prime - 1 {
            slots[powers[(prime - 1 - m) % (prime - 1)]] = line[m];
        }
        self.spare.extend(&line[prime - 1..]);
        Ok(())
    }

    /// The spectrum of t ↦ e^(−2πi g⁻ᵗ/p) over its length, less 1 at term 0: see [`Self::rader`].
    fn rader_kernel(&mut self, powers: &[usize], inner: usize) -> Result<Vec<Constant>> {
        let order = powers.len();
        // The convolution reads the kernel at |t| < p − 1, so what stands in the padding does not
        // matter.
        let exponents = (0..inner).map(|t| if t < order { order - t } else { inner - t });
        let roots = BallVector::roots_of_unity(order + 1, self.precision)?.conj();
        let mut kernel = roots.gather(exponents.map(|exponent| powers[exponent % order]));
        BallDft::new(inner, self.precision)?.forward(&mut kernel, &mut Vec::new())?;
        let share = BallVector::reciprocal(inner, self.precision)?;
        let mut spectrum = kernel.mul(&share)?.to_complex();
        // `rader` wants to add input 0 to term 0. It adds output 0, which holds the term once more.
        spectrum[0].re -= 1;
        Ok(spectrum.iter().map(|z| self.constant(z)).collect())
    }

    fn constant(&mut self, z: &Complex) -> Constant {
        Constant::new(z, &mut self.transform.factors)
    }

    fn multiply(&mut self, slot: u32, constant: Constant) {
        for _ in 0..constant.turns {
            self.transform.instructions.push(Instruction::Turn(slot));
        }
        if let Some(Stored {
            factor,
            length,
            is_real,
        }) = constant.stored
        {
            self.limit_growth(slot);
            self.transform.instructions.push(Instruction::Multiply {
                slot,
                factor,
                length,
                is_real,
            });
            self.growth[slot as usize] = 1;
        }
    }

    fn add(&mut self, sum: u32, term: u32) {
        self.transform
            .instructions
            .push(Instruction::Add([sum, term]));
        self.growth[sum as usize] += self.growth[term as usize];
    }

    /// Each output of a transform of length 2 or 4 is a sum of all its inputs.
    fn butterfly(&mut self, instruction: Instruction, slots: &[u32]) {
        self.transform.instructions.push(instruction);
        let growth = slots.iter().map(|&slot| self.growth[slot as usize]).sum();
        for &slot in slots {
            self.growth[slot as usize] = growth;
        }
    }

    /// Carries the number in a slot, if its digits may be too large for a product.
    fn limit_growth(&mut self, slot: u32) {
        if self.growth[slot as usize] > MAX_GROWTH {
            self.transform.instructions.push(Instruction::Carry(slot));
            self.growth[slot as usize] = 1;
        }
    }

    /// A spare slot or a new one, which the program sets to zero.
    fn zero_slot(&mut self) -> u32 {
        if self.spare.is_empty() {
            self.spare.push(self.transform.slots as u32);
            self.transform.slots += 1;
            self.growth.push(0);
        }
        let slot = self.spare.pop().expect("there is a spare slot");
        self.transform.instructions.push(Instruction::Zero(slot));
        self.growth[slot as usize] = 0;
        slot
    }
}
