//! Which reading of an array to take: the user's, the header's, the one near a SIC, or the usual one.

use std::path::Path;

use super::array::Array;
use super::layout::readings;
use super::reading::{Reading, Standing, describe};
use super::{Content, InputFormat};
use crate::header::Shape;
use crate::{Error, Result};

/// What is known about a layout, apart from the numbers.
#[derive(Debug)]
pub(super) struct Hints<'a> {
    pub(super) forced: Option<InputFormat>,
    /// What our header says.
    pub(super) declared: Option<Shape>,
    /// The file's name, which may be empty.
    pub(super) name: &'a str,
}

impl Hints<'_> {
    /// The shape in a name like `4x16_etf.txt`.
    pub(super) fn named_frame(&self) -> Option<Shape> {
        let (dimension, vectors) = self.name.split(['_', '.']).next()?.split_once('x')?;
        Some(Shape {
            dimension: dimension.parse().ok()?,
            vectors: Some(vectors.parse().ok()?),
        })
    }

    /// The layout that the name stands for, and the shape if it gives one, as `0031_19_1_-3_1.f64` does.
    fn named(&self) -> Option<(InputFormat, Option<Shape>)> {
        if Path::new(self.name)
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("f64"))
        {
            let fields: Vec<_> = self.name.split('_').collect();
            let dimension = fields
                .get(1)
                .filter(|_| fields.len() == 5)
                .and_then(|field| field.parse().ok());
            Some((
                InputFormat::Zauner,
                dimension.map(|dimension| Shape {
                    dimension,
                    vectors: None,
                }),
            ))
        } else {
            self.named_frame()
                .map(|shape| (InputFormat::Sloanes, Some(shape)))
        }
    }
}

/// The content, and a note if there was a real choice.
pub(super) fn choose(array: Array, hints: &Hints<'_>) -> Result<(Content, Option<String>)> {
    let (array, doubtful) = without_margins(array);
    let mut all = readings(&array, hints);
    for (array, how) in &doubtful {
        all.extend(readings(array, hints).into_iter().map(|r| Reading {
            standing: Standing::Possible,
            how,
            ..r
        }));
    }
    if let Some(format) = hints.forced {
        all.retain(|reading| reading.format == format);
        let first = all.first().ok_or_else(|| {
            Error::Layout(format!("{array} does not fit the input format {format}"))
        })?;
        let near = all
            .iter()
            .find(|reading| all.len() > 1 && reading.is_near_sic());
        let chosen = near.unwrap_or(first);
        let choice = all
            .iter()
            .any(|other| other.how != chosen.how && other.shape.vectors.is_some());
        return Ok((
            chosen.content()?,
            choice.then(|| format!("read as {}", chosen.describe())),
        ));
    }
    if let Some(shape) = hints.declared {
        let fits = |reading: &&Reading<'_>| {
            reading.shape == shape && reading.format != InputFormat::Zauner
        };
        let chosen = all.iter().filter(|reading| reading.imaginary.is_some()).find(fits).ok_or_else(|| {
            let claim = describe(shape);
            Error::Layout(format!(
                "the header announces {claim}, but the file holds {array}: lines are missing or added"
            ))
        })?;
        return Ok((chosen.content()?, None));
    }
    infer(&array, all, hints)
}

/// Drops an index column. The arrays that come second are what the table may also be, if it is too short to tell.
fn without_margins(array: Array) -> (Array, Vec<(Array, &'static str)>) {
    let Array { rows, columns, .. } = array;
    let mut doubtful = Vec::new();
    if array.labelled && rows > 1 {
        let body = array.select(rows - 1, columns, &|row, column| {
            (row + 1) * columns + column
        });
        doubtful.push((body, "below a row of column labels"));
    }
    // Two rows of real pairs that start with 0 and 1 are a vector of dimension 2.
    let enough = if array.complex || columns % 2 == 1 {
        2
    } else {
        3
    };
    if columns == 1 || rows < enough || array.index_break(0).is_some() {
        return (array, doubtful);
    }
    let body = array.select(rows, columns - 1, &|row, column| row * columns + column + 1);
    if rows <= 3 {
        doubtful.push((array, "with the first column as data, not as an index"));
    }
    (body, doubtful)
}

fn infer(
    array: &Array,
    mut all: Vec<Reading<'_>>,
    hints: &Hints<'_>,
) -> Result<(Content, Option<String>)> {
    let named = hints
        .named()
        .filter(|_| array.columns == 1 && !array.complex);
    if let Some((format, shape)) = named {
        for reading in &mut all {
            let fits = reading.format == format && shape.is_none_or(|shape| shape == reading.shape);
            reading.standing = if fits {
                Standing::Named
            } else {
                Standing::Possible
            };
        }
    }
    let favourite = all
        .iter()
        .rev()
        .max_by_key(|reading| reading.standing)
        .filter(|r| r.standing > Standing::Possible);
    let take = |reading: &Reading<'_>, why: &str| {
        let note = (reading.standing != Standing::Usual)
            .then(|| format!("read as {}{why}", reading.describe()));
        Ok((reading.content()?, note))
    };
    let by_standing = |reading: &Reading<'_>| {
        take(
            reading,
            if reading.standing == Standing::Named {
                ", as the file's name suggests"
            } else {
                ""
            },
        )
    };
    if let Some(favourite) = favourite.filter(|favourite| all.len() == 1 || favourite.is_near_sic())
    {
        return by_standing(favourite);
    }
    let near: Vec<_> = all.iter().filter(|reading| reading.is_near_sic()).collect();
    match (&near[..], favourite, named) {
        ([one, rest @ ..], ..) if rest.iter().all(|other| one.agrees_with(other)) => {
            take(one, ", the only reading that is near a SIC")
        }
        ([_, ..], ..) => Err(ambiguous(array, "more than one is near a SIC", &near)),
        ([], Some(favourite), _) => by_standing(favourite),
        ([], None, Some((format, Some(shape)))) => Err(Error::Layout(format!(
            "the name announces {} in the layout {format}, but the file holds {array}: lines are missing or added",
            describe(shape)
        ))),
        ([], None, _) if all.is_empty() => Err(unreadable(array)),
        ([], None, _) => Err(ambiguous(
            array,
            "none is near a SIC",
            &all.iter().collect::<Vec<_>>(),
        )),
    }
}

fn ambiguous(array: &Array, why: &str, readings: &[&Reading<'_>]) -> Error {
    let mut choices: Vec<_> = readings
        .iter()
        .map(|r| format!("{} for {}", r.format, describe(r.shape)))
        .collect();
    choices.dedup();
    let choices = choices.join(", ");
    Error::Ambiguous(format!(
        "{array} has several readings, and {why}: choose with --input-format ({choices})"
    ))
}

fn unreadable(array: &Array) -> Error {
    Error::Layout(match array.index_break(0) {
        Some(row) if array.columns == 3 => {
            format!(
                "three columns must be index, real part, imaginary part, but the index is wrong in row {}",
                row + 1
            )
        }
        _ => format!(
            "{array} is neither a vector nor d² vectors: for another frame, use --input-format frame-rows or frame-columns"
        ),
    })
}
