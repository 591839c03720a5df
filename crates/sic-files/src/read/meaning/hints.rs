//! What is known about a layout, apart from the numbers.

use std::path::Path;

use crate::header::Shape;
use crate::read::input_format::InputFormat;

#[derive(Clone, Copy, Debug, Default)]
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

    /// The layout that the name stands for, and the shape if it gives one, as `0031_19_1_-3_1.f64`
    /// does.
    pub(super) fn named(&self) -> Option<(InputFormat, Option<Shape>)> {
        let extension = Path::new(self.name).extension().unwrap_or_default();
        if extension.eq_ignore_ascii_case("f64") {
            return Some((InputFormat::Zauner, self.named_fiducial()));
        }
        Some((InputFormat::Sloanes, Some(self.named_frame()?)))
    }

    /// The shape in a name of Zauner.jl's, whose five fields are a number, the dimension and a
    /// quadratic form.
    fn named_fiducial(&self) -> Option<Shape> {
        let fields: Vec<_> = self.name.split('_').collect();
        let [_, dimension, _, _, _] = fields[..] else {
            return None;
        };
        Some(Shape {
            dimension: dimension.parse().ok()?,
            vectors: None,
        })
    }
}
