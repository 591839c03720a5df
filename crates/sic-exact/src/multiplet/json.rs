//! A multiplet as JSON text.

use std::fmt::Write;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::validate::check_label;
use super::{Axis, Draft, ExactMultiplet, Step, Table};
use crate::Result;
use crate::json::{MULTIPLET, Node, both, lines, list, matrix, object, quoted};

impl ExactMultiplet {
    /// Whether these bytes are meant as a multiplet: a JSON object that holds
    /// `"format": "sic-multiplet"`.
    ///
    /// A damaged or truncated file is recognised too, so that [`from_json`](Self::from_json) can
    /// say what is wrong.
    pub fn recognises(bytes: &[u8]) -> bool {
        MULTIPLET.recognises(bytes)
    }

    /// Reads a multiplet, and checks its form and its limits. This proves nothing: see
    /// [`prove`](Self::prove).
    pub fn from_json(text: &str) -> Result<Self> {
        let (draft, moduli) = MULTIPLET.read(text, read_file)?;
        Self::new(draft, moduli)
    }

    /// The multiplet in the format that [`from_json`](Self::from_json) reads.
    pub fn to_json(&self) -> String {
        let draft = self.draft();
        object(&[
            ("format", quoted(MULTIPLET.name)),
            ("version", MULTIPLET.version.to_string()),
            ("dimension", draft.dimension.to_string()),
            ("discriminant", draft.discriminant.to_string()),
            ("classes", draft.classes.to_string()),
            ("labels", list(draft.labels.iter().map(quoted))),
            ("symmetry", list(draft.symmetry.map(list))),
            ("axes", lines(draft.axes.iter().map(axis_text))),
            ("moduli", list(self.moduli.iter().map(quoted))),
            ("traces", table_text(&draft.traces)),
        ]) + "\n"
    }
}

fn read_file(file: Node<'_>) -> Result<(Draft, Vec<u64>)> {
    let [
        _,
        _,
        dimension,
        discriminant,
        classes,
        labels,
        symmetry,
        axes,
        moduli,
        traces,
    ] = file.fields([
        "format",
        "version",
        "dimension",
        "discriminant",
        "classes",
        "labels",
        "symmetry",
        "axes",
        "moduli",
        "traces",
    ])?;
    let draft = Draft {
        dimension: dimension.count()?,
        discriminant: discriminant.count()? as u64,
        classes: classes.count()?,
        labels: labels.list(read_label)?,
        symmetry: matrix(symmetry)?,
        axes: axes.list(read_axis)?,
        traces: read_table(traces)?,
    };
    Ok((draft, moduli.list(|modulus| modulus.word())?))
}

fn read_label(node: Node<'_>) -> Result<String> {
    let label = node.text("a string")?;
    check_label(label)?;
    Ok(label.to_owned())
}

fn read_axis(node: Node<'_>) -> Result<Axis> {
    let [degree, classes, matrices, power, sum, pairs, triples] = node.fields([
        "degree", "classes", "matrices", "power", "sum", "pairs", "triples",
    ])?;
    Ok(Axis {
        degree: degree.count()?,
        step: Step {
            classes: classes.list(|class| class.count())?,
            matrices: matrices.list(matrix)?,
            power: power.count()? as u64,
        },
        sum: sum.two_integers()?,
        pairs: read_table(pairs)?,
        triples: read_table(triples)?,
    })
}

fn read_table(node: Node<'_>) -> Result<Table> {
    let [basis, coordinates] = node.fields(["basis", "coordinates"])?;
    Ok(Table {
        basis: both(basis, |number| number.two_integers())?,
        coordinates: coordinates.list(|pair| pair.two_integers())?,
    })
}

fn axis_text(axis: &Axis) -> String {
    let [a, b] = &axis.sum;
    format!(
        r#"{{"degree": {}, "classes": {}, "matrices": {}, "power": {}, "sum": "{a} {b}", "pairs": {}, "triples": {}}}"#,
        axis.degree,
        list(&axis.step.classes),
        list(axis.step.matrices.iter().map(|rows| list(rows.map(list)))),
        axis.step.power,
        table_text(&axis.pairs),
        table_text(&axis.triples),
    )
}

fn table_text(table: &Table) -> String {
    format!(
        r#"{{"basis": {}, "coordinates": {}}}"#,
        pairs_text(&table.basis),
        pairs_text(&table.coordinates)
    )
}

fn pairs_text(pairs: &[[BigInt; 2]]) -> String {
    let mut text = String::from("[");
    for (number, [a, b]) in pairs.iter().enumerate() {
        text.push_str(if number == 0 { "\"" } else { ",\"" });
        push_integer(&mut text, a);
        text.push(' ');
        push_integer(&mut text, b);
        text.push('"');
    }
    text + "]"
}

/// Most integers are short, and a machine integer is printed several times as fast.
fn push_integer(text: &mut String, integer: &BigInt) {
    let written = match integer.to_i128() {
        Some(short) => write!(text, "{short}"),
        None => write!(text, "{integer}"),
    };
    written.expect("a string takes any text");
}
