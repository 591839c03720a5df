//! Lists in brackets, as programs print them and as their languages write them.

use super::collector::Collector;
use super::cursor::Cursor;
use crate::read::array::{Array, Numbers};
use crate::{Format, Result};

/// Parses a list that is all that is left of the text.
pub(super) fn parse(cursor: &mut Cursor<'_>, collector: &mut Collector) -> Result<(Array, Format)> {
    let first = cursor.peek();
    let list = list(cursor, collector, 0)?;
    let mut array = collector.array(&list.shape)?;
    array.wrapped = list.wrapped;
    // Transposing changes nothing here, as a frame's direction is inferred. MATLAB's `'` also conjugates.
    if !cursor.eat(".'") && !cursor.eat("~") && cursor.eat("'") && array.complex {
        match &mut array.numbers {
            Numbers::Double(numbers) => {
                numbers.iter_mut().skip(1).step_by(2).for_each(|x| *x = -*x)
            }
            Numbers::Decimal(numbers) => numbers
                .iter_mut()
                .skip(1)
                .step_by(2)
                .for_each(|x| *x = -&*x),
        }
    }
    cursor.space()?;
    cursor.eat(";");
    cursor.space()?;
    if !cursor.rest.is_empty() {
        return Err(cursor
            .error("more text follows the list: the file must hold one list of plain numbers"));
    }
    let format = match (first, cursor.seen.unit) {
        (Some(b'{'), _) => Format::Mathematica,
        (_, "i") => Format::Matlab,
        (_, "I") => Format::Gp,
        _ => Format::Text,
    };
    Ok((array, format))
}

pub(super) struct List {
    pub(super) shape: Vec<usize>,
    /// The rows were told by line ends alone.
    wrapped: bool,
}

/// Takes an opening bracket, with a name before it that does not change the values, and gives the closing one.
pub(super) fn open_list(cursor: &mut Cursor<'_>) -> Option<&'static str> {
    let mut ahead = cursor.clone();
    let name = ahead.name().to_ascii_lowercase();
    let container =
        ["", "array", "asarray", "matrix", "vector", "tensor", "list"].contains(&name.as_str());
    let element_type = ["complex", "float", "bigfloat", "int", "number", "any"]
        .iter()
        .any(|t| name.starts_with(t));
    let close = match ahead.peek()? {
        b'[' if container || element_type => "]",
        b'(' if container => ")",
        b'{' if name.is_empty() => "}",
        _ => return None,
    };
    cursor.rest = &ahead.rest[1..];
    Some(close)
}

/// Parses the list at the cursor. Lists inside it must all have one shape.
pub(super) fn list(
    cursor: &mut Cursor<'_>,
    collector: &mut Collector,
    depth: usize,
) -> Result<List> {
    cursor.check_depth(depth)?;
    let close = open_list(cursor).ok_or_else(|| cursor.not_a_number())?;
    let outer_braces = std::mem::replace(&mut cursor.in_braces, close == "}");
    let mut rows = Rows::default();
    let mut inner: Option<Vec<usize>> = None;
    let (mut after_comma, mut commas) = (false, false);
    loop {
        let new_line = cursor.space()?;
        let at = cursor.at();
        if cursor.eat(close) {
            rows.end(at);
            break;
        } else if !after_comma && rows.length > 0 && cursor.eat(",") {
            (after_comma, commas) = (true, true);
            continue;
        } else if close == "]" && rows.length > 0 && cursor.eat(";") {
            rows.explicit = true;
            rows.end(at);
            continue;
        } else if continues_line(cursor) {
            continue;
        } else if close == ")" && after_comma && skip_keyword(cursor) {
            after_comma = false;
            continue;
        } else if close != "]" && rows.length > 0 && !after_comma && !cursor.rest.is_empty() {
            return Err(cursor.error(format!("expected `,` or `{close}`")));
        }
        let shape = if collector.take(cursor, depth + 1)? {
            Vec::new()
        } else {
            list(cursor, collector, depth + 1)?.shape
        };
        if new_line && !after_comma && depth == 0 && shape.is_empty() {
            rows.end(at);
        }
        if *inner.get_or_insert_with(|| shape.clone()) != shape {
            return Err(cursor
                .source
                .error(at, "this item has another length than those before it"));
        }
        rows.length += 1;
        after_comma = false;
    }
    cursor.in_braces = outer_braces;

    // NumPy breaks a long list into lines, all but the last of one length. To MATLAB and Julia, lines are rows.
    let flowing =
        !rows.explicit && (cursor.seen.unit == "j" || (!commas && rows.only_last_is_short));
    let mut shape = match rows.ragged {
        _ if flowing || (rows.count < 2 && !commas) || rows.count == 1 => vec![rows.total],
        Some(at) => {
            return Err(cursor.source.error(
                at,
                "the row that ends here has another length than the first",
            ));
        }
        None => vec![rows.count, rows.width],
    };
    let wrapped = shape.len() == 2 && !rows.explicit && !commas;
    shape.extend(inner.unwrap_or_default());
    Ok(List { shape, wrapped })
}

/// The lengths of the rows of one list.
#[derive(Default)]
struct Rows {
    /// The items in the row being read.
    length: usize,
    count: usize,
    width: usize,
    total: usize,
    /// Whether a semicolon ended any.
    explicit: bool,
    /// Where the first row of another length ends.
    ragged: Option<usize>,
    only_last_is_short: bool,
}

impl Rows {
    fn end(&mut self, at: usize) {
        if self.length == 0 {
            return;
        } else if self.count == 0 {
            self.width = self.length;
        }
        self.only_last_is_short =
            self.ragged.is_none() && self.length < self.width && self.width > 2;
        self.ragged = self.ragged.or((self.length != self.width).then_some(at));
        self.count += 1;
        self.total += std::mem::take(&mut self.length);
    }
}

/// Takes MATLAB's `...` at the end of a line. NumPy's, which stands for missing entries, comes with neither `i` nor `;`.
fn continues_line(cursor: &mut Cursor<'_>) -> bool {
    let Some(rest) = cursor.rest.strip_prefix("...") else {
        return false;
    };
    let matlab =
        cursor.seen.unit == "i" || (cursor.seen.unit.is_empty() && rest.trim_end().ends_with(';'));
    let next_line = rest
        .trim_start_matches([' ', '\t'])
        .strip_prefix('\n')
        .filter(|_| matlab);
    next_line.map(|rest| cursor.rest = rest).is_some()
}

/// Takes an argument such as `dtype=complex64` or `shape=(4, 2)`.
fn skip_keyword(cursor: &mut Cursor<'_>) -> bool {
    if !["dtype=", "shape=", "dtype ="]
        .iter()
        .any(|keyword| cursor.eat(keyword))
    {
        return false;
    }
    let tuple = cursor.eat("(");
    cursor.take_while(|byte| byte != b')' && (tuple || byte != b','));
    !tuple || cursor.eat(")")
}
