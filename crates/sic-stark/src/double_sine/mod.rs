//! The double sine S(z) with the periods 1 and τ > 1, for 0 < z < 1 + τ.
//!
//! With c = (1 + τ)/2 it obeys S(c + x) S(c − x) = 1, S(z + 1) = 2 sin(πz/τ) S(z) and
//! S(z + τ) = 2 sin(πz) S(z). The first two bring any argument to |x| ≤ ½, where log S(c + x) is an
//! odd power series. What is wanted is always a product of many values, so the logarithms are added
//! up, and the whole product takes one exponential. The ghosts' overlaps are such products
//! (Appleby, Flammia and Kopp, arXiv:2501.03970).
//!
//! [`series`] gives the coefficients, and [`piecewise`] re-expands them so that few terms are left.
//! For each value, [`DoubleSine::multiply`] then takes these steps, in [`fixed`] point:
//!
//! 1. Mirror the argument, if need be, so that x ≥ 0.
//! 2. Take whole numbers off x until −½ ≤ x < ½.
//! 3. Add log₂ S(c + x) to the logarithm of the product.
//! 4. Multiply the product by one cosine for each 1 that was taken off.

mod fixed;
mod piecewise;
mod power_sum;
mod product;
mod rough;
mod series;
mod tables;
#[cfg(test)]
mod tests;

pub(crate) use product::SineProduct;
pub(crate) use rough::RoughDoubleSine;
use sic_precision::Real;
pub(crate) use tables::{SineFormat, SineTables};
use weyl_heisenberg::Monitor;

use crate::Result;
use piecewise::Piecewise;

/// 1 and ½ in the top limb.
const ONE: u64 = 1 << (64 - fixed::INTEGER_BITS);
const HALF: u64 = ONE / 2;

/// Far more than the error of an argument in `f64`, and far less than 1.
const ROUNDING: f64 = 1e-6;

/// Tables for the double sine at the points (uτ + v)/d, for one τ, one d and one precision.
pub(crate) struct DoubleSine {
    d: u64,
    rough_tau: f64,
    /// x = z − c.
    offset: Linear,
    /// t = (2x − 1)/τ, so that the factor of the shift from x − 1 to x is 2 cos(πt/2).
    angle: Linear,
    /// −2/τ, the change of t with each shift.
    angle_step: Vec<u64>,
    /// 2 − 2 cos(π/τ), with no bits before the point. It is needed only for τ > 4.
    curvature: Vec<u64>,
    /// log₂ S(c + x)/2x is this first term, less a series in 4x² with positive terms.
    slope: Vec<u64>,
    deficit: Piecewise,
}

/// A linear function of u and v, in fixed point. Its whole part wraps round, which does no harm.
struct Linear {
    constant: Vec<u64>,
    slopes: [Vec<u64>; 2],
}

impl Linear {
    fn new(constant: Real, slopes: [Real; 2], limbs: usize) -> Self {
        Self {
            constant: fixed::from_real(&constant, limbs),
            slopes: slopes.map(|slope| fixed::from_real(&slope, limbs)),
        }
    }

    #[inline(always)]
    fn evaluate(&self, value: &mut [u64], [u, v]: [u64; 2]) {
        value.copy_from_slice(&self.constant);
        fixed::add_multiple(value, &self.slopes[0], u);
        fixed::add_multiple(value, &self.slopes[1], v);
    }
}

impl DoubleSine {
    /// Tables sized for about `count` values. The shared `tables` must have as many limbs as
    /// `format`.
    pub(crate) fn new(
        tau: &Real,
        format: SineFormat,
        tables: &SineTables,
        count: usize,
        monitor: &Monitor,
    ) -> Result<Self> {
        let SineFormat { bits, limbs, .. } = format;
        let rough_tau = tau.to_f64();
        let over_d = Real::from_ratio(1, format.d as i64, tau.precision());
        let two_over_tau = tau.recip()?.mul_pow2(1);

        // x = (uτ + v)/d − (1 + τ)/2, and so t = 2u/d + 2v/dτ − (1 + 2/τ).
        let offset_slopes = [tau * &over_d, over_d.clone()];
        let offset = Linear::new((tau + 1) / -2, offset_slopes, limbs);
        let angle_slopes = [over_d.mul_pow2(1), &two_over_tau * &over_d];
        let angle = Linear::new(-(&two_over_tau + 1), angle_slopes, limbs);

        let (_, cosine) = (Real::pi(tau.precision()) / tau).sin_cos()?;
        let mut curvature = fixed::from_real(&(-cosine.mul_pow2(1) + 2), limbs);
        fixed::shift_left(&mut curvature, fixed::INTEGER_BITS);

        // All terms but the first are negative, and the table takes only positive ones.
        let series = series::log_double_sine(tau, bits, monitor)?;
        let mut deficit: Vec<Real> = series.iter().map(|term| -(term * &tables.log2_e)).collect();
        let slope = -std::mem::replace(&mut deficit[0], Real::zero(tau.precision()));
        Ok(Self {
            d: format.d,
            rough_tau,
            offset,
            angle,
            angle_step: fixed::from_real(&-two_over_tau, limbs),
            curvature,
            slope: fixed::from_real(&slope, limbs),
            deficit: Piecewise::new(deficit, limbs, bits, count, monitor)?,
        })
    }

    /// Multiplies by S(z), or divides if `inverted`, where z = (uτ + v)/d lies between 0 and 1 + τ.
    ///
    /// Neither u nor v may be above d.
    #[inline]
    pub(crate) fn multiply(&self, product: &mut SineProduct, [u, v]: [u64; 2], inverted: bool) {
        // Step 1. S(c − x) = 1/S(c + x), and c − x is the point (d − u, d − v).
        let rough_z = (u as f64 * self.rough_tau + v as f64) / self.d as f64;
        let rough_x = rough_z - (1.0 + self.rough_tau) / 2.0;
        let mirrored = rough_x < 0.0;
        let point = if mirrored {
            [self.d - u, self.d - v]
        } else {
            [u, v]
        };
        let inverted = inverted != mirrored;

        // Step 2. Where `f64` cannot tell how many shifts that takes, it takes the fewer, and the
        // digits decide on the last.
        let [x, square, value] = &mut product.scratch;
        let mut shifts = (rough_x.abs() + 0.5 - ROUNDING) as u64;
        self.offset.evaluate(x, point);
        let top = x.last_mut().expect("a number has limbs");
        *top = top.wrapping_sub(shifts.wrapping_mul(ONE));
        if *top as i64 >= HALF as i64 {
            *top = top.wrapping_sub(ONE);
            shifts += 1;
        }

        // Step 3. The logarithm is odd. Take |2x|, with no bits before the point, and its square.
        let negative = fixed::is_negative(x);
        fixed::complement_if(x, negative);
        fixed::shift_left(x, fixed::INTEGER_BITS + 1);
        square.copy_from_slice(x);
        fixed::multiply_high(square, x);
        // The logarithm is ±|2x| · (slope − deficit).
        self.deficit.evaluate(value, square);
        fixed::complement_if(value, true);
        fixed::add(value, &self.slope);
        fixed::multiply_high(value, x);
        fixed::complement_if(value, inverted != negative);
        fixed::add(&mut product.logarithm, value);

        // Step 4.
        self.multiply_by_cosines(product, point, shifts, inverted);
    }

    /// The factors of the shifts: S(c + x) = 2 cos(π(x − ½)/τ) S(c + x − 1).
    ///
    /// Their angles are evenly spaced. So only the first two cosines come from the table, and each
    /// later one takes a single product.
    #[inline(always)]
    fn multiply_by_cosines(
        &self,
        product: &mut SineProduct,
        point: [u64; 2],
        shifts: u64,
        inverted: bool,
    ) {
        let factors = &mut product.factors[usize::from(inverted)];
        let [t, square, value] = &mut product.scratch;
        let [cosine, rise] = &mut product.recurrence;
        for shift in 0..shifts {
            if shift < 2 {
                self.angle.evaluate(t, point);
                fixed::add_multiple(t, &self.angle_step, shift);
                // Rounding can leave the last t just below 0.
                let negative = fixed::is_negative(t);
                fixed::complement_if(t, negative);
                // The table takes 1 − t², with no bits before the point.
                fixed::shift_left(t, fixed::INTEGER_BITS);
                square.copy_from_slice(t);
                fixed::multiply_high(square, t);
                fixed::complement_if(square, true);
                product.tables.cosine.evaluate(value, square);
                if shifts > 2 {
                    // Start the recurrence. The rise is right once there are two cosines.
                    rise.copy_from_slice(value);
                    fixed::subtract(rise, cosine);
                    cosine.copy_from_slice(value);
                }
            } else {
                // The second difference of the cosines is −`curvature` times the middle one.
                value.copy_from_slice(cosine);
                fixed::multiply_high(value, &self.curvature);
                fixed::subtract(rise, value);
                fixed::add(cosine, rise);
                value.copy_from_slice(cosine);
            }
            factors.multiply(value);
        }
    }
}
