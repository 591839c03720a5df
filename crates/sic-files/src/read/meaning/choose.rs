//! Which reading of a matrix to take: the user's, the header's, the one near a SIC, or the usual
//! one.

use std::ptr;

use super::hints::Hints;
use super::layout::readings;
use super::margins::Variant;
use super::matrix::Matrix;
use super::reading::{Reading, Standing, describe};
use crate::header::Shape;
use crate::read::document::Content;
use crate::read::input_format::InputFormat;
use crate::{Error, Result};

/// The content, and a note if there was a real choice.
type Chosen = (Content, Option<String>);

/// The first of the `variants` is the likeliest.
pub(super) fn choose(variants: &[Variant], hints: &Hints<'_>) -> Result<Chosen> {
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
        as_forced(array, all, format)
    } else if let Some(shape) = hints.declared {
        as_declared(array, &all, shape)
    } else {
        inferred(array, all, hints)
    }
}

/// The user's layout. For a frame it may still leave open how the parts lie.
fn as_forced(array: &Matrix, mut all: Vec<Reading<'_>>, format: InputFormat) -> Result<Chosen> {
    all.retain(|reading| reading.format == format);
    let chosen = match &all[..] {
        [] => {
            return Err(Error::Layout(format!(
                "{array} does not fit the input format {format}"
            )));
        }
        [only] => only,
        [first, ..] => all
            .iter()
            .find(|reading| reading.is_near_sic())
            .unwrap_or(first),
    };
    let had_choice = all
        .iter()
        .any(|other| other.how != chosen.how && other.shape.vectors.is_some());
    let note = had_choice.then(|| format!("read as {}", chosen.describe()));
    Ok((chosen.content()?, note))
}

/// The shape that our header announces, with both parts of every entry.
fn as_declared(array: &Matrix, all: &[Reading<'_>], shape: Shape) -> Result<Chosen> {
    for reading in all {
        if reading.shape == shape
            && reading.imaginary.is_some()
            && reading.format != InputFormat::Zauner
        {
            return Ok((reading.content()?, None));
        }
    }
    Err(Error::Layout(format!(
        "the header announces {}, but the file holds {array}: lines are missing or added",
        describe(shape)
    )))
}

/// The favourite, unless it is far from a SIC and just one other reading is near.
fn inferred(array: &Matrix, mut all: Vec<Reading<'_>>, hints: &Hints<'_>) -> Result<Chosen> {
    let is_real_list = array.columns == 1 && !array.complex;
    let named = hints.named().filter(|_| is_real_list);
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
    // Of equals, `max_by_key` gives the last, and so from the reversed list the first.
    let best = all.iter().rev().max_by_key(|reading| reading.standing);
    let favourite = best.filter(|reading| reading.standing > Standing::Possible);

    // The favourite's own overlaps take as much memory as its numbers, and matter only if a rival
    // is near.
    let rivals = all
        .iter()
        .filter(|&reading| favourite.is_none_or(|favourite| !ptr::eq(reading, favourite)));
    let near: Vec<_> = rivals.filter(|reading| reading.is_near_sic()).collect();
    if let Some(favourite) = favourite
        && (near.is_empty() || favourite.is_near_sic())
    {
        // A table of 2 × 2 has no long side to show which way it lies.
        let is_two_by_two = array.rows == 2 && array.columns == 2;
        if is_two_by_two && near.iter().any(|other| !other.agrees_with(favourite)) {
            let note = format!("read as {}", favourite.describe());
            return Ok((favourite.content()?, Some(note)));
        }
        return by_standing(favourite);
    }
    if let [first, others @ ..] = near.as_slice() {
        if !others.iter().all(|other| first.agrees_with(other)) {
            return Err(ambiguous(array, "more than one is near a SIC", &near));
        }
        return taken(first, ", the only reading that is near a SIC");
    }
    Err(match named {
        Some((format, Some(shape))) => Error::Layout(format!(
            "the name announces {} in the layout {format}, but the file holds {array}: lines are missing or added",
            describe(shape)
        )),
        _ if all.is_empty() => unreadable(array),
        _ => ambiguous(array, "none is near a SIC", &Vec::from_iter(&all)),
    })
}

fn by_standing(reading: &Reading<'_>) -> Result<Chosen> {
    match reading.standing {
        Standing::Named => taken(reading, ", as the file's name suggests"),
        _ => taken(reading, ""),
    }
}

/// The usual reading needs no note.
fn taken(reading: &Reading<'_>, why: &str) -> Result<Chosen> {
    let is_usual = reading.standing == Standing::Usual;
    let note = (!is_usual).then(|| format!("read as {}{why}", reading.describe()));
    Ok((reading.content()?, note))
}

fn ambiguous(array: &Matrix, why: &str, readings: &[&Reading<'_>]) -> Error {
    let mut choices: Vec<_> = readings
        .iter()
        .map(|reading| format!("{} for {}", reading.format, describe(reading.shape)))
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
