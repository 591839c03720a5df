//! What the name of a column or of a variable says about its numbers.

use std::collections::HashSet;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Real,
    Imaginary,
    Modulus,
    /// The square of a modulus.
    Probability,
    Angle,
    /// The entries themselves, if they are complex, and else their moduli.
    Amplitude,
    Index,
    /// A weight, an uncertainty or the like, which is never an entry.
    Remark,
    Unknown,
}

/// The roles that can go with an angle, the most direct first.
pub(super) const MODULUS_ROLES: [Role; 3] = [Role::Modulus, Role::Amplitude, Role::Probability];

const INDICES: &[&str] = &[
    "index",
    "idx",
    "id",
    "i",
    "j",
    "k",
    "n",
    "m",
    "row",
    "col",
    "column",
    "entry",
    "component",
    "vector",
    "outcome",
    "element",
    "unnamed",
    "level",
    "no",
    "nr",
    "number",
];
const REMARKS: &[&str] = &[
    "err",
    "error",
    "errors",
    "std",
    "stderr",
    "sigma",
    "uncertainty",
    "rad",
    "radius",
    "weight",
    "weights",
    "norm",
    "residual",
    "count",
    "counts",
    "seed",
    "note",
    "notes",
    "remark",
    "remarks",
    "comment",
    "label",
];
const MODULI: &[&str] = &[
    "abs",
    "r",
    "mod",
    "modulus",
    "moduli",
    "mag",
    "magnitude",
    "betrag",
];
const PROBABILITIES: &[&str] = &[
    "p",
    "prob",
    "probability",
    "probabilities",
    "population",
    "intensity",
];
const ANGLES: &[&str] = &[
    "phase", "phases", "arg", "argument", "angle", "angles", "theta", "phi", "θ", "φ", "ϕ",
];
/// Names that are those of angles if they stand alone.
const ANGLE_UNITS: &[&str] = &["ph", "deg", "degree", "degrees", "rad", "radian", "radians"];
const AMPLITUDES: &[&str] = &["amp", "amplitude", "amplitudes"];

/// The runs of letters in a name, in lower case. A capital after a small letter starts a new one,
/// as in `psiRe`.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for letter in name.chars() {
        let starts =
            !previous.is_alphabetic() || (previous.is_lowercase() && letter.is_uppercase());
        match words.last_mut() {
            _ if !letter.is_alphabetic() => {}
            Some(word) if !starts => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        previous = letter;
    }
    words
}

/// The runs of digits in a name.
pub(super) fn numbers(name: &str) -> Vec<u64> {
    name.split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .collect()
}

/// The number in a name that has just one.
pub(super) fn only_number(name: &str) -> Option<u64> {
    match numbers(name)[..] {
        [number] => Some(number),
        _ => None,
    }
}

/// Whether any of the words is one of those `known`.
pub(super) fn has_any(words: &[String], known: &[&str]) -> bool {
    words.iter().any(|word| known.contains(&word.as_str()))
}

fn is_real(word: &str) -> bool {
    ["re", "ℜ", "réel", "réelle", "reell"].contains(&word)
        || (word.starts_with("real") && !word.starts_with("reali"))
}

fn is_imaginary(word: &str) -> bool {
    ["im", "img", "ℑ"].contains(&word) || (word.starts_with("imag") && !word.starts_with("image"))
}

/// The role of a name. The order matters: `phase (rad)` is an angle, `re_err` a remark, and `abs^2`
/// no modulus.
pub(super) fn role(name: &str) -> Role {
    let words = words(name);
    let real = words.iter().any(|word| is_real(word));
    let imaginary = words.iter().any(|word| is_imaginary(word));
    let modulus = has_any(&words, MODULI) || name.starts_with('|');
    let amplitude = has_any(&words, AMPLITUDES);
    let uncertainty = has_any(&words, &["err", "error", "std"]);
    let squared = ["^2", "**2", "|2", "²"]
        .iter()
        .any(|end| name.ends_with(end))
        || name == "abs2"
        || has_any(&words, &["squared", "sq"]);
    let is_root = name.contains('√') || has_any(&words, &["sqrt"]);
    let angle = has_any(&words, ANGLES) || (words.len() == 1 && has_any(&words, ANGLE_UNITS));
    if real && imaginary {
        Role::Unknown
    } else if angle && !(real || imaginary || modulus || uncertainty) {
        Role::Angle
    } else if has_any(&words, REMARKS) {
        Role::Remark
    } else if real {
        Role::Real
    } else if imaginary {
        Role::Imaginary
    } else if has_any(&words, PROBABILITIES) && is_root {
        Role::Modulus
    } else if has_any(&words, PROBABILITIES) || (squared && (modulus || amplitude)) {
        Role::Probability
    } else if modulus {
        Role::Modulus
    } else if amplitude {
        Role::Amplitude
    } else if is_index(name, &words) {
        Role::Index
    } else {
        Role::Unknown
    }
}

/// `vector` counts the rows, but `vector3` is one of them. pandas calls an index that has no name
/// `Unnamed: 0`.
fn is_index(name: &str, words: &[String]) -> bool {
    name.is_empty()
        || name == "#"
        || has_any(words, &["index", "unnamed"])
        || (has_any(words, INDICES) && numbers(name).is_empty())
}

impl Role {
    /// Whether the name is that of a real or an imaginary part.
    pub(super) fn is_part(self) -> bool {
        matches!(self, Self::Real | Self::Imaginary)
    }

    /// Whether the numbers are one of the two coordinates of complex entries.
    pub(super) fn is_coordinate(self) -> bool {
        !matches!(self, Self::Index | Self::Remark | Self::Unknown)
    }
}

/// The names of some columns, with those spelt out whose role shows only beside the others.
///
/// `psi_r` beside `psi_i` is a real part, as `repsi` is beside `impsi`, and `rho` beside an angle
/// is a modulus.
pub(super) fn spelt_out(names: &[impl AsRef<str>]) -> Vec<String> {
    let roles: Vec<Role> = names.iter().map(|name| role(name.as_ref())).collect();
    let all: HashSet<String> = names
        .iter()
        .map(|name| name.as_ref().to_lowercase())
        .collect();
    let has_modulus = roles.iter().any(|role| MODULUS_ROLES.contains(role));
    let has_parts = roles.contains(&Role::Imaginary);
    let has_angle = roles.contains(&Role::Angle);
    let mut spelt = Vec::with_capacity(names.len());
    for name in names {
        let lower = name.as_ref().to_lowercase();
        let implied = if has_parts {
            None
        } else if has_angle {
            implied_modulus(&lower).filter(|_| !has_modulus)
        } else {
            implied_part(&lower, &all)
        };
        spelt.push(implied.unwrap_or_else(|| name.as_ref().to_owned()));
    }
    name_plane_axes(&mut spelt);
    spelt
}

/// `y` before `x` are the axes of the complex plane. In the other order they are what any two
/// columns are.
fn name_plane_axes(names: &mut [String]) {
    if let [before @ .., y, x] = names
        && y.eq_ignore_ascii_case("y")
        && x.eq_ignore_ascii_case("x")
        && before.iter().all(|name| role(name) == Role::Index)
    {
        *y = "im".into();
        *x = "re".into();
    }
}

fn implied_modulus(name: &str) -> Option<String> {
    match name {
        "rho" | "ρ" | "radius" | "norm" | "length" => Some("modulus".into()),
        "power" => Some("probability".into()),
        _ => None,
    }
}

/// The full name of a part that is marked at one end, if the other part is among `all` the names.
fn implied_part(name: &str, all: &HashSet<String>) -> Option<String> {
    const MARKS: [[&str; 3]; 4] = [
        ["re", "im", "re"],
        ["im", "re", "im"],
        ["r", "i", "re"],
        ["i", "r", "im"],
    ];
    for [mark, other, part] in MARKS {
        let after = name
            .strip_prefix(mark)
            .filter(|stem| all.contains(&format!("{other}{stem}")));
        let before = name
            .strip_suffix(mark)
            .filter(|stem| all.contains(&format!("{stem}{other}")));
        if let Some(stem) = after.or(before) {
            return Some(format!("{part} {stem}"));
        }
    }
    None
}

/// What is left of a name without its numbers and its role: `psi` of `Re(psi_3)`.
pub(super) fn subject(name: &str) -> String {
    let mut words = words(name);
    words.retain(|word| {
        !is_real(word) && !is_imaginary(word) && !["part", "parts"].contains(&word.as_str())
    });
    words.join(" ")
}

/// Splits a name such as `psi3`, `psi[3]` or `E(:,:,3)` into its stem and its last digits.
pub(super) fn numbered(name: &str) -> Option<(&str, &str)> {
    let open = name.trim_end_matches([']', ')', '}', ',', ':', ' ']);
    let stem = open.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &open[stem.len()..];
    let stem = stem.trim_end_matches(['[', '(', '{', ',', ':', '_', ' ', '#']);
    (!digits.is_empty()).then_some((stem, digits))
}
