//! A solution as a script for PARI/GP: the fixed code of `script.gp`, around the solution's data.

use fib_lucas::Golden;

use crate::Solution;
use crate::json::{element, list};

/// The comment in the script that the data replace.
const PLACEHOLDER: &str = r"\\ DATA";

impl Solution {
    /// A PARI/GP script that defines the field, the exact vector `fiducial` and the function
    /// `numeric()`.
    ///
    /// The script's opening comment lists all that it defines. Writing it proves nothing.
    ///
    /// ```
    /// # let text = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/19.json"));
    /// let script = sic_exact::Solution::from_json(text)?.to_gp();
    /// assert!(script.lines().any(|line| line == "dimension = 19;"));
    /// # Ok::<(), sic_exact::Error>(())
    /// ```
    pub fn to_gp(&self) -> String {
        let draft = &self.draft;
        let polynomials = draft.axes.iter().map(|axis| pairs(&axis.polynomial));
        let automorphisms = draft.axes.iter().map(|axis| pairs(&axis.automorphism));
        let entries = draft.entries.iter().map(element);
        let mut statements = vec![
            format!("dimension = {};", draft.dimension),
            format!("sic_polynomials = {};", list(polynomials)),
            format!("sic_automorphisms = {};", list(automorphisms)),
            format!("sic_entries = {};", list(entries)),
            format!("sic_root = {};", element(&draft.root_of_unity)),
            format!("sic_frame = {};", list(draft.frame.map(list))),
            format!("sic_seeds = vector({});", draft.seeds.len()),
        ];
        // One statement for each numerator keeps GP within its default stack. GP counts from 1.
        for (i, numerator) in draft.seeds.iter().enumerate() {
            statements.push(format!("sic_seeds[{}] = {};", i + 1, pairs(numerator)));
        }
        include_str!("script.gp").replace(PLACEHOLDER, &statements.join("\n"))
    }
}

/// A list with `[a,b]` for each number a + bφ.
fn pairs(numbers: &[Golden]) -> String {
    let coefficients = numbers.iter().map(Golden::coefficients);
    list(coefficients.map(|(a, b)| list([a, b])))
}
