//! The norm of a ray class, which tells how it acts on the roots of unity.

use real_quadratic::{RayClass, RayClassGroup};
use zd_matrix::Modulus;

/// The norm of a ray class's point, modulo a divisor of the group's modulus.
pub(super) fn norm(rays: &RayClassGroup, ray: RayClass, divisor: Modulus) -> u64 {
    let point = ray.point.map(|x| (x % divisor.get()) as i32);
    let form = rays.classes().forms()[ray.class];
    divisor.reduce(form.norm(point))
}
