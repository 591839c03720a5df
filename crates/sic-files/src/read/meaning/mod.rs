//! The one place that decides what a file's arrays mean: which is wanted, what its names say, and
//! how it makes vectors.

mod choose;
mod columns;
mod coordinates;
mod entries;
mod hints;
mod indices;
mod keys;
mod layout;
mod margins;
mod matrix;
mod names;
mod nearness;
mod operators;
mod reading;
mod select;
mod siblings;
mod split_entries;

use num_complex::Complex64;

use self::entries::Entries;
pub(super) use self::entries::{check_finite, entries};
use self::hints::Hints;
use self::margins::Variant;
use self::matrix::Storage;
pub(super) use self::names::first_hole;
use self::nearness::{content_is_near_sic, is_unit};
use self::operators::Operators;
use self::select::Candidate;
pub(super) use self::select::{available, words_only};
use super::data::{Array, Contents, Entry, Table, Variable};
use super::document::{Content, Document};
use super::formula::Demand;
use super::input_format::InputFormat;
use super::label::{Role, role, subject};
use crate::error::excerpt;
use crate::{Error, Format, Result};

/// What the user has said about a file.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub(super) input_format: Option<InputFormat>,
    pub(super) variable: Option<&'a str>,
    pub(super) keep_decimals: bool,
    /// It may be empty.
    pub(super) file_name: &'a str,
    pub(super) demand: Demand<'a>,
}

/// Vectors, and what was done to get them in words for the user.
type Meaning = (Content, Vec<String>);

/// Makes vectors of one variable of a file.
struct Interpreter<'a> {
    hints: Hints<'a>,
    storage: Storage,
    format: Format,
    demand: Demand<'a>,
}

pub(super) fn document(contents: Contents, request: Request<'_>) -> Result<Document> {
    let Contents {
        variables,
        preamble,
        format,
        advice,
    } = contents;
    let storage = match request.keep_decimals {
        true => Storage::Decimals,
        false if preamble.is_ours() => Storage::Doubles,
        false => Storage::DoublesIfLong,
    };
    let hints = Hints {
        forced: request.input_format,
        declared: preamble.shape(),
        name: request.file_name,
    };
    let interpreter = Interpreter {
        hints,
        storage,
        format,
        demand: request.demand,
    };
    let variables = available(variables, request.variable, request.demand)?;
    indices::check_keyed_columns(&variables)?;
    let selected = select::select(variables, &|variable, has_rivals| {
        interpreter.candidate(variable, has_rivals)
    });
    let ((content, mut notes), which) = selected.map_err(|error| error.or_advice(advice))?;
    if let Some(which) = which
        && !preamble.is_ours()
    {
        notes.insert(0, which);
    }
    let reading = (!notes.is_empty()).then(|| notes.join("; "));
    Ok(Document {
        content,
        header: preamble.into_header(),
        format,
        reading,
    })
}

impl Interpreter<'_> {
    fn candidate(&self, variable: Variable, has_rivals: bool) -> Result<Candidate<Meaning>> {
        let array = &variable.table()?.array;
        let is_fractional = has_rivals
            && (0..array.cells())
                .any(|cell| array.complex || array.approximate(cell).re.fract() != 0.0);
        let meaning = self.meaning(variable)?;
        Ok(Candidate {
            is_near_sic: has_rivals && content_is_near_sic(&meaning.0),
            is_fractional,
            meaning,
        })
    }

    fn meaning(&self, variable: Variable) -> Result<Meaning> {
        let name = variable.name.to_lowercase();
        if role(variable.leaf()) == Role::Imaginary
            && subject(variable.leaf()).split(' ').count() == 1
        {
            return Err(Error::Layout(format!(
                "`{}` has no real parts to go with it",
                excerpt(&variable.name)
            )));
        }
        let mut table = variable.value.map_err(|fault| fault.to_error())?;
        let mut notes = Vec::new();
        if name == "hp.values" {
            table = midpoints(&table)?;
            notes.push("read the midpoints of `hp.values`, which has the most digits".to_owned());
        }
        let is_one_meant = self.means_dimension_one(&name, &table);
        let mut entries = entries(table, self.demand)?;
        notes.append(&mut entries.notes);
        let (content, note) = self.vectors(entries)?;
        notes.extend(note);
        if !is_one_meant && matches!(&content, Content::Fiducial(vector) if vector.dimension() == 1)
        {
            return Err(Error::Layout(
                "the file holds just one number, and may be cut short or no vector at all: \
                 if dimension 1 is meant, say so with --input-format interleaved or real"
                    .into(),
            ));
        }
        Ok((content, notes))
    }

    /// Whether something shows that a lone entry is a vector of dimension 1, and no error code or
    /// stump of a table.
    fn means_dimension_one(&self, name: &str, table: &Table) -> bool {
        if self.hints.forced.is_some() || self.hints.declared.is_some() {
            return true;
        }
        let array = &table.array;
        match self.format {
            // A binary file states its shape and type, as a header does.
            Format::Npy => array.complex,
            Format::Mat | Format::Npz => array.complex && ["fiducial", "frame"].contains(&name),
            // These two have no header. But we write unit vectors, and no entry of a longer SIC has
            // the modulus 1.
            Format::ScottGrassl => array.cells() == 1 && is_phase(array.approximate(0)),
            Format::Csv => {
                let names = table.columns.as_deref().unwrap_or_default();
                let are_ours =
                    names == ["index", "real", "imag"] || names == ["index", "real0", "imag0"];
                are_ours
                    && array.cells() == 3
                    && is_phase(Complex64::new(
                        array.approximate(1).re,
                        array.approximate(2).re,
                    ))
            }
            _ => false,
        }
    }

    fn vectors(&self, entries: Entries) -> Result<(Content, Option<String>)> {
        let infers = self.hints.forced.is_none() && self.hints.declared.is_none();
        if infers && let Some(rows) = unnamed_bloch_vectors(&entries.array) {
            let array = coordinates::from_bloch_vectors(&rows, self.demand)?;
            let (content, _) = self.vectors(Entries {
                array,
                accounted: true,
                ..entries
            })?;
            return Ok((content, Some("read as four Bloch vectors (x, y, z)".into())));
        }
        if infers && let Some(array) = split_entries::joined(&entries.array)? {
            let (content, _) = self.vectors(Entries { array, ..entries })?;
            return Ok((
                content,
                Some("read each row as the two parts of one entry".into()),
            ));
        }
        let shape = entries.array.shape.clone();
        let mut variants = self.variants(entries)?;
        let mut mixed = None;
        for (matrix, _) in variants
            .iter()
            .filter(|(matrix, _)| infers || matrix.only_operators)
        {
            match operators::read(matrix)? {
                Operators::RankOne(content, note) => return Ok((content, Some(note))),
                Operators::Mixed(error) => mixed = mixed.or(Some(error)),
                Operators::Neither => {}
            }
        }
        variants.retain(|(matrix, _)| !matrix.only_operators);
        let chosen = if variants.is_empty() {
            Err(matrix::neither(&shape))
        } else {
            choose::choose(&variants, &self.hints)
        };
        match (chosen, mixed) {
            (Ok(chosen), Some(_))
                if content_is_near_sic(&chosen.0) || has_unit_vectors(&variants[0].0) =>
            {
                Ok(chosen)
            }
            (_, Some(mixed)) => Err(mixed),
            (chosen, None) => chosen,
        }
    }

    /// The matrices that the entries may make, the likeliest first.
    fn variants(&self, entries: Entries) -> Result<Vec<Variant>> {
        let Entries {
            mut array,
            accounted,
            keyed_from_one,
            ..
        } = entries;
        let has_margins = !accounted && self.hints.declared.is_none();
        let top_row = if has_margins {
            margins::top_row(&array)
        } else {
            None
        };
        let padded = (keyed_from_one && array.shape.len() == 1).then(|| after_a_zero(&array));
        let rows = array.shape.first().copied();
        matrix::settle(&mut array.numbers, self.storage)?;

        let mut variants = Vec::new();
        for (place, matrix) in matrix::folded(array)?.into_iter().enumerate() {
            if place > 0 {
                variants.push((matrix, "all real parts, then all imaginary parts"));
            } else if has_margins && !matrix.only_operators {
                let top_row = top_row.filter(|_| Some(matrix.rows) == rows);
                variants = margins::variants(matrix, top_row);
            } else {
                variants.push((matrix, ""));
            }
        }
        if let Some(mut padded) = padded {
            matrix::settle(&mut padded.numbers, self.storage)?;
            for matrix in matrix::folded(padded)? {
                variants.push((matrix, "with a zero for the absent key 0"));
            }
        }
        Ok(variants)
    }
}

/// The list with a zero before it.
fn after_a_zero(list: &Array) -> Array {
    let mut padded = Array::to_fill(vec![list.cells() + 1]);
    padded.push(Entry::default());
    padded.append(list.clone());
    padded
}

fn is_phase(entry: Complex64) -> bool {
    is_unit(entry.norm_sqr())
}

/// Whether every row of a complex matrix has length 1, as in a basis that happens to be Hermitian.
fn has_unit_vectors(matrix: &matrix::Matrix) -> bool {
    matrix.complex
        && layout::readings(matrix, &Hints::default())
            .first()
            .is_some_and(reading::Reading::has_unit_vectors)
}

/// Four real rows (x, y, z) of one length, in a table of 4 × 3 or 3 × 4, or after an index.
fn unnamed_bloch_vectors(array: &Array) -> Option<Array> {
    let rows = match array.shape[..] {
        _ if array.complex => return None,
        [4, 3] => array.clone(),
        [3, 4] => array.clone().swapped(),
        [4, 4] if is_indexed(array) => {
            array.select(vec![4, 3], &|cell| cell / 3 * 4 + cell % 3 + 1)
        }
        _ => return None,
    };
    Some(rows).filter(coordinates::have_one_length)
}

/// Whether the first column of a table of 4 × 4 counts its rows.
fn is_indexed(array: &Array) -> bool {
    let index = [0, 1, 2, 3].map(|row| array.whole_number(4 * row));
    index == [0, 1, 2, 3].map(Some) || index == [1, 2, 3, 4].map(Some)
}

/// The midpoints of Yamasaki's balls.
fn midpoints(table: &Table) -> Result<Table> {
    match table.array.shape[..] {
        [rows, 4] if !table.array.complex => {
            let parts = table.array.select(vec![rows, 2], &|cell| 2 * cell);
            Ok(Array::new(parts.numbers, true, vec![rows]).into())
        }
        _ => Err(Error::Layout(
            "`hp.values` must hold [real, radius, imaginary, radius] for each entry".into(),
        )),
    }
}
