//! What a picture consists of, in pixels from its top left corner.

use plotters::style::text_anchor::{HPos, VPos};

pub(super) type Pixel = (i32, i32);

#[derive(Default)]
pub(crate) struct Scene {
    pub(super) width: i32,
    pub(super) height: i32,
    pub(super) lines: Vec<Vec<Pixel>>,
    /// Centres and radii.
    pub(super) dots: Vec<(Pixel, i32)>,
    pub(super) labels: Vec<Label>,
    pub(super) rasters: Vec<Raster>,
}

pub(super) struct Label {
    pub(super) text: String,
    pub(super) at: Pixel,
    pub(super) anchor: (HPos, VPos),
    pub(super) size: i32,
}

#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) left: i32,
    pub(super) top: i32,
    pub(super) width: i32,
    pub(super) height: i32,
}

/// An area filled with colours of the palette, row after row.
pub(super) struct Raster {
    pub(super) area: Area,
    pub(super) colours: Vec<u8>,
}

impl Area {
    pub(super) fn right(self) -> i32 {
        self.left + self.width
    }

    pub(super) fn bottom(self) -> i32 {
        self.top + self.height
    }

    pub(super) fn centre_column(self) -> i32 {
        self.left + self.width / 2
    }

    pub(super) fn centre_row(self) -> i32 {
        self.top + self.height / 2
    }
}

impl Scene {
    /// Adds text whose middle is at the height of `at`.
    pub(super) fn label(&mut self, text: impl Into<String>, at: Pixel, align: HPos, size: i32) {
        self.labels.push(Label {
            text: text.into(),
            at,
            anchor: (align, VPos::Center),
            size,
        });
    }

    /// Draws a line just outside `area`.
    pub(super) fn outline(&mut self, area: Area) {
        let left = area.left - 1;
        let top = area.top - 1;
        let right = area.right();
        let bottom = area.bottom();
        self.lines.push(vec![
            (left, top),
            (right, top),
            (right, bottom),
            (left, bottom),
            (left, top),
        ]);
    }

    /// Fills and outlines `area`, given the colour at each distance from its left and its bottom.
    pub(super) fn fill(&mut self, area: Area, colour: &dyn Fn(i32, i32) -> u8) {
        let mut colours = Vec::new();
        for y in (0..area.height).rev() {
            colours.extend((0..area.width).map(|x| colour(x, y)));
        }
        self.rasters.push(Raster { area, colours });
        self.outline(area);
    }
}
