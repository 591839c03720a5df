//! A solution as a script for PARI/GP.

use fib_lucas::Golden;

use crate::Solution;
use crate::json::{element, list};

impl Solution {
    /// A PARI/GP script that defines the field, the exact vector `fiducial` and the function `numeric()`.
    ///
    /// The script's opening comment lists all that it defines. Writing it proves nothing.
    pub fn to_gp(&self) -> String {
        let draft = &self.draft;
        let pairs = |f: &Vec<Golden>| {
            list(
                f.iter()
                    .map(Golden::coefficients)
                    .map(|(a, b)| list([a, b])),
            )
        };
        let data = [
            ("dimension", draft.dimension.to_string()),
            (
                "sic_polynomials",
                list(draft.axes.iter().map(|axis| pairs(&axis.polynomial))),
            ),
            (
                "sic_automorphisms",
                list(draft.axes.iter().map(|axis| pairs(&axis.automorphism))),
            ),
            ("sic_entries", list(draft.entries.iter().map(element))),
            ("sic_root", element(&draft.root_of_unity)),
            ("sic_frame", list(draft.frame.map(list))),
            ("sic_seeds", format!("vector({})", draft.seeds.len())),
        ];
        // One statement for each seed keeps GP within its default stack.
        let seeds = (1..)
            .zip(&draft.seeds)
            .map(|(i, seed)| format!("sic_seeds[{i}] = {};\n", pairs(seed)));
        let data: String = data
            .iter()
            .map(|(name, value)| format!("{name} = {value};\n"))
            .chain(seeds)
            .collect();
        include_str!("script.gp").replace("\\\\ DATA", data.trim_end())
    }
}
