//! A DFT of any length, compiled to a list of instructions on numbered slots.
//!
//! The length is split by the methods of Good and Thomas, of Cooley and Tukey, and of Rader, down
//! to lengths 2 and 4, which need no products. Every permutation that these methods ask for is
//! applied to the slots' numbers when the list is made, so no number is ever moved. Products cost
//! far more than anything else, so an instruction's overhead does not matter, and factors that are
//! real, imaginary or short are recognised.

use std::collections::HashMap;

use sic_precision::{BallDft, BallVector, Complex, Precision};
use weyl_heisenberg::Monitor;

use super::digits::{DIGIT_BITS, Table};
use super::method::{Method, least_prime_factor};
use super::program::{Instruction, Transform};
use crate::Result;
use crate::member::modulus;

/// A number is carried before it enters a product, if it may be a sum of more numbers than this.
const MAX_GROWTH: u32 = 8;

/// Each number that is put in may be a sum of this many.
const INPUT_GROWTH: u32 = 2;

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
            precision: Precision::bits(DIGIT_BITS * digits + 8)?,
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

/// A constant of the program: (−i)^`turns` times a number of the table, or times 1 if there is none.
#[derive(Clone, Copy)]
struct Constant {
    turns: usize,
    stored: Option<Stored>,
}

#[derive(Clone, Copy)]
struct Stored {
    factor: u32,
    length: u32,
    is_real: bool,
}

struct Compiler<'a> {
    transform: Transform,
    precision: Precision,
    /// For each slot, how many balanced numbers it may be the sum of.
    growth: Vec<u32>,
    /// Slots that hold nothing.
    spare: Vec<u32>,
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

    /// Transforms of the length n₁, and then of n₂ = n/n₁. Twiddles come between unless those are coprime.
    fn split(&mut self, slots: &mut [u32], n1: usize) -> Result<()> {
        let n = slots.len();
        let n2 = n / n1;
        let coprime = !n2.is_multiple_of(least_prime_factor(n1));
        if !coprime && !self.twiddles.contains_key(&n) {
            let roots = Complex::roots_of_unity(n, self.precision);
            let twiddles = roots
                .iter()
                .map(|root| self.constant(&root.conj()))
                .collect();
            self.twiddles.insert(n, twiddles);
        }

        let mut rows = Vec::with_capacity(n);
        for j2 in 0..n2 {
            let spacing = if coprime { n1 } else { 1 };
            rows.extend((0..n1).map(|j1| slots[(j1 * n2 + j2 * spacing) % n]));
            self.compile(&mut rows[j2 * n1..])?;
            for k1 in (1..n1).filter(|_| !coprime) {
                self.multiply(rows[j2 * n1 + k1], self.twiddles[&n][j2 * k1]);
            }
        }
        for k1 in 0..n1 {
            self.monitor.check()?;
            let mut column: Vec<u32> = rows[k1..].iter().step_by(n1).copied().collect();
            self.compile(&mut column)?;
            for k in (k1..n).step_by(n1) {
                slots[k] = column[if coprime { k % n2 } else { k / n1 }];
            }
        }
        Ok(())
    }

    /// Indexed by the powers of a primitive root g, the DFT of prime length p is a cyclic
    /// convolution of length p − 1 (Rader, 1968), which two transforms of the `inner` length compute.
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
        // The convolution reads the kernel at |t| < p − 1, so what stands in the padding does not matter.
        let exponents = (0..inner).map(|t| if t < order { order - t } else { inner - t });
        let roots = BallVector::roots_of_unity(order + 1, self.precision)?.conj();
        let mut kernel = roots.gather(exponents.map(|exponent| powers[exponent % order]));
        BallDft::new(inner, self.precision)?.forward(&mut kernel, &mut Vec::new())?;
        let mut kernel = kernel
            .mul(&BallVector::reciprocal(inner, self.precision)?)?
            .to_complex();
        kernel[0].re -= 1;
        Ok(kernel.iter().map(|z| self.constant(z)).collect())
    }

    /// Turns z until its real part is the larger one and positive, and stores it unless it is then 1.
    fn constant(&mut self, z: &Complex) -> Constant {
        let mut z = z.clone();
        let mut turns = 0;
        while turns < 3 && z.re < z.im.abs() {
            z = Complex::new(-z.im, z.re);
            turns += 1;
        }
        let tiny = -((DIGIT_BITS * self.transform.factors.digits()) as f64);
        let is_real = z.im.log2_abs() < tiny;
        if is_real && (&z.re - 1).log2_abs() < tiny {
            return Constant {
                turns,
                stored: None,
            };
        }
        // The other turns cost nothing if they are left in the factor.
        let kept = if is_real { turns % 2 } else { 0 };
        for _ in kept..turns {
            z = Complex::new(z.im, -z.re);
        }

        let factors = &mut self.transform.factors;
        let factor = factors.len();
        factors.push(&z, 0);
        let digits = factors.get(factor, factors.digits());
        let length = digits
            .iter()
            .rposition(|&pair| pair != [0.0; 2])
            .unwrap_or(0)
            + 1;
        Constant {
            turns: kept,
            stored: Some(Stored {
                factor: factor as u32,
                length: length as u32,
                is_real,
            }),
        }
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

    fn butterfly(&mut self, instruction: Instruction, slots: &[u32]) {
        self.transform.instructions.push(instruction);
        let growth = slots.iter().map(|&slot| self.growth[slot as usize]).sum();
        for &slot in slots {
            self.growth[slot as usize] = growth;
        }
    }

    fn limit_growth(&mut self, slot: u32) {
        if self.growth[slot as usize] > MAX_GROWTH {
            self.transform.instructions.push(Instruction::Carry(slot));
            self.growth[slot as usize] = 1;
        }
    }

    fn zero_slot(&mut self) -> u32 {
        let slot = self.spare.pop().unwrap_or_else(|| {
            self.transform.slots += 1;
            self.growth.push(0);
            self.transform.slots as u32 - 1
        });
        self.transform.instructions.push(Instruction::Zero(slot));
        self.growth[slot as usize] = 0;
        slot
    }
}
