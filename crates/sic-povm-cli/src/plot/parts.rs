//! What every picture has: a heading, and a bar that explains its colours.

use plotters::style::text_anchor::HPos;

use super::axes::TICK_TEXT;
use super::scene::{Area, Scene};

/// The rows of pixels in the middle of the heading's two lines.
const TITLE_ROW: i32 = 28;
const SUBTITLE_ROW: i32 = 58;

const TITLE_TEXT: i32 = 24;
const SUBTITLE_TEXT: i32 = TICK_TEXT + 1;

/// The characters that a long title keeps before and after its ellipsis.
const TITLE_START: usize = 32;
const TITLE_END: usize = 15;

const BAR_GAP: i32 = 24;
const BAR_WIDTH: i32 = 22;

/// Adds a file's name as the title.
pub(super) fn title(scene: &mut Scene, left: i32, name: &str) {
    scene.label(one_line(name), (left, TITLE_ROW), HPos::Left, TITLE_TEXT);
}

/// Adds text to the line below the title.
pub(super) fn subtitle(scene: &mut Scene, left: i32, text: &str) {
    scene.label(text, (left, SUBTITLE_ROW), HPos::Left, SUBTITLE_TEXT);
}

/// The place of the bar of colours, on the right of `area`.
pub(super) fn bar_beside(area: Area) -> Area {
    Area {
        left: area.right() + BAR_GAP,
        width: BAR_WIDTH,
        ..area
    }
}

/// A name as one line of printable text, with its middle left out if it is long.
fn one_line(name: &str) -> String {
    let mut characters: Vec<_> = name.chars().map(printable).collect();
    if characters.len() > TITLE_START + 1 + TITLE_END {
        characters.splice(TITLE_START..characters.len() - TITLE_END, ['…']);
    }
    characters.into_iter().collect()
}

fn printable(character: char) -> char {
    let breaks_or_turns_the_line = matches!(character, '\u{2028}'..='\u{202e}');
    let is_not_xml = matches!(character, '\u{fffe}' | '\u{ffff}');
    if character.is_control() || breaks_or_turns_the_line || is_not_xml {
        char::REPLACEMENT_CHARACTER
    } else {
        character
    }
}
