//! Which reading of a matrix to take: the user's, the header's, the one near a SIC, or the usual one.

use super::hints::Hints;
use super::layout::readings;
use super::margins::Variant;
use super::matrix::Matrix;
use super::reading::{Reading, Standing, describe};
use crate::read::document::Content;
use crate::read::input_format::InputFormat;
use crate::{Error, Result};

/// The content, and a note if there was a real choice. The first of the `variants` is the likeliest.
pub(super) fn choose(variants: &[Variant], hints: &Hints<'_>) -> Result<(Content, Option<String>)> {
    let array = &variants[0].0;
    let mut all = Vec::new();
    for (place, (variant, how)) in variants.iter().enumerate() {
        for mut reading in readings(variant, hints) {
            if !how.is_empty() {
                reading.how = how;
                reading.standing = reading.standing.min(Standing::Likely);
            }
            if place > 0 {
                reading.standing = Standing::Possible;
            }
            all.push(reading);
        }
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
    infer(array, all, hints)
}

fn infer(
    array: &Matrix,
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
        // A table of 2 × 2 has no long side to show which way it lies.
        let is_rival = |other: &Reading<'_>| other.is_near_sic() && !other.agrees_with(favourite);
        if array.cells() == 4 && array.columns == 2 && all.iter().any(is_rival) {
            return Ok((
                favourite.content()?,
                Some(format!("read as {}", favourite.describe())),
            ));
        }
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

fn ambiguous(array: &Matrix, why: &str, readings: &[&Reading<'_>]) -> Error {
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

fn unreadable(array: &Matrix) -> Error {
    Error::Layout(match array.index_break() {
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
