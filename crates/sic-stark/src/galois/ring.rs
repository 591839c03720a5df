//! The ring Z\[L\]/t × Z/s, whose units act on the labels of the overlaps.

use zd_matrix::arith::gcd;

/// The matrix u + vL on the inert factor, and the multiplier l on the split one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Element {
    pub(crate) u: u64,
    pub(crate) v: u64,
    pub(crate) l: u64,
}

/// The two moduli. They are below 2³⁰, so that no product overflows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ring {
    pub(crate) inert: u64,
    pub(crate) split: u64,
}

impl Ring {
    pub(crate) fn reduce(self, g: Element) -> Element {
        Element {
            u: g.u % self.inert,
            v: g.v % self.inert,
            l: g.l % self.split,
        }
    }

    pub(crate) fn one(self) -> Element {
        self.reduce(Element { u: 1, v: 0, l: 1 })
    }

    /// The product, by L² = 3L − 1.
    pub(crate) fn times(self, g: Element, h: Element) -> Element {
        let square = g.v * h.v % self.inert;
        self.reduce(Element {
            u: g.u * h.u + self.inert - square,
            v: g.u * h.v + g.v * h.u + 3 * square,
            l: g.l * h.l,
        })
    }

    pub(crate) fn power(self, g: Element, exponent: u64) -> Element {
        let mut power = self.one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.times(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.times(power, g);
            }
        }
        power
    }

    /// The determinant of u + vL. The element raises the root of unity of the inert factor to this
    /// power.
    pub(crate) fn determinant(self, g: Element) -> u64 {
        (g.u * g.u + 3 * g.u * g.v + g.v * g.v) % self.inert
    }

    pub(crate) fn is_unit(self, g: Element) -> bool {
        gcd(self.determinant(g), self.inert) == 1 && gcd(g.l, self.split) == 1
    }

    /// (u + vL) q.
    pub(crate) fn act(self, g: Element, [q1, q2]: [u64; 2]) -> [u64; 2] {
        let t = self.inert;
        [
            (g.u * q1 + g.v * (3 * q1 + t - q2)) % t,
            (g.u * q2 + g.v * q1) % t,
        ]
    }

    /// The element that takes (1, 0) to q, and is 1 on the split factor.
    pub(crate) fn carrying(self, [q1, q2]: [u64; 2]) -> Element {
        self.reduce(Element {
            u: q1 + 3 * (self.inert - q2 % self.inert),
            v: q2,
            l: 1,
        })
    }
}
