//! The cells of one line.

use super::parser::{Parsed, Parser, Spacing};
use super::token::Kind;
use super::words::not_a_number;
use crate::read::data::{Fault, Node};

/// How far a parse may have run past the end of a cell that then turns out to be words.
const MAX_BACKTRACK_BYTES: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) start: usize,
    pub(super) end: usize,
    /// `None` for an empty cell.
    pub(super) value: Option<Node>,
}

impl Cell {
    pub(super) fn is_number(&self) -> bool {
        matches!(self.value, Some(Node::Entry(_) | Node::Pair(_)))
    }

    pub(super) fn is_word(&self) -> bool {
        matches!(self.value, Some(Node::Text(_)))
    }

    /// Whether it is a list or a dictionary.
    pub(super) fn is_list(&self) -> bool {
        matches!(
            self.value,
            Some(Node::Array(_) | Node::Record(_) | Node::List(_))
        )
    }

    pub(super) fn bare_integer(&self) -> Option<i64> {
        match &self.value {
            Some(Node::Entry(entry)) => entry.bare_integer(),
            _ => None,
        }
    }
}

/// A line of cells. A bracket that opens in it may close on a later line.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub(super) cells: Vec<Cell>,
    /// Whether commas or semicolons stand between cells.
    pub(super) separated: bool,
    /// Where a tab first left room for a cell, if tabs are taken as mere space.
    pub(super) blank_after_tab: Option<usize>,
    /// Where the next line or statement starts.
    pub(super) end: usize,
}

/// Reads one row.
pub(super) struct RowReader<'p, 'a, 'c> {
    pub(super) parser: &'p mut Parser<'a, 'c>,
    pub(super) row: &'p mut Row,
    /// The rest of the line from the row's start.
    pub(super) line: &'a str,
    /// Whether each tab ends a cell. Otherwise several in a row are one space.
    pub(super) strict_tabs: bool,
}

/// The separators of a row so far.
#[derive(Default)]
struct Separators {
    /// Whether a cell has been read since the last.
    after_cell: bool,
    last: Option<char>,
    commas: bool,
    semicolons: bool,
    /// The characters at which a cell of words ends, once one has been met.
    word_ends: Option<&'static [char]>,
}

impl Row {
    pub(super) fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| cell.value.is_some())
    }

    /// Where the first cell starts.
    pub(super) fn start(&self) -> usize {
        self.cells.first().map_or(self.end, |cell| cell.start)
    }

    pub(super) fn drop_empty_cells(&mut self) {
        self.cells.retain(|cell| cell.value.is_some());
    }

    /// Why the first cell that is words, or is damaged, is no number.
    pub(super) fn first_fault(&self) -> Option<&Fault> {
        self.cells
            .iter()
            .find_map(|cell| cell.value.as_ref()?.fault())
    }

    pub(super) fn has_words(&self) -> bool {
        self.cells.iter().any(Cell::is_word)
    }

    /// Whether any cell is a list, a dictionary or a formula without a value.
    pub(super) fn has_compounds(&self) -> bool {
        self.filled()
            .any(|cell| !cell.is_number() && !cell.is_word())
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn width(&self) -> usize {
        self.cells
            .iter()
            .rposition(|cell| cell.value.is_some())
            .map_or(0, |last| last + 1)
    }
}

impl RowReader<'_, '_, '_> {
    pub(super) fn read(&mut self, start: usize) -> Parsed<()> {
        self.row.cells.clear();
        self.row.separated = false;
        self.row.blank_after_tab = None;
        self.parser.seek(start);
        self.cells(&mut Separators::default())?;
        self.row.end = self.parser.token.start;
        Ok(())
    }

    fn cells(&mut self, separators: &mut Separators) -> Parsed<()> {
        loop {
            let token = self.parser.token;
            if self.strict_tabs {
                for tab in 0..token.tabs {
                    self.separate('\t', token.start - token.tabs + tab, separators);
                }
            } else if token.tabs > usize::from(separators.after_cell && token.kind != Kind::End) {
                self.row.blank_after_tab.get_or_insert(token.start - 1);
            }
            match token.kind {
                Kind::End => {
                    if separators.last.is_some() && !separators.after_cell {
                        self.separate(' ', token.start, separators);
                    }
                    return Ok(());
                }
                Kind::UnclosedComment => {
                    return Err(Fault::at(token.start, "this comment is never closed"));
                }
                // One statement of a script ends, and another starts.
                Kind::Name(_)
                    if separators.last == Some(';')
                        && self.parser.peek().kind == Kind::Symbol('=') =>
                {
                    return Ok(());
                }
                Kind::Symbol('|') if starts_with_ket(&self.parser.text()[token.start..]) => {
                    self.cell(separators)?
                }
                Kind::Symbol(separator @ (',' | ';' | '|')) => {
                    self.separate(separator, token.start, separators);
                    self.parser.advance();
                }
                // A spreadsheet's mark that a cell is text, or a quote whose partner is lost.
                Kind::Symbol('"' | '\'') => self.parser.advance(),
                _ => self.cell(separators)?,
            }
        }
    }

    fn separate(&mut self, separator: char, at: usize, separators: &mut Separators) {
        if !separators.after_cell {
            self.row.cells.push(Cell {
                start: at,
                end: at,
                value: None,
            });
        }
        separators.after_cell = false;
        separators.last = Some(separator);
    }

    fn cell(&mut self, separators: &mut Separators) -> Parsed<()> {
        let token = self.parser.token;
        if !self.row.cells.is_empty() && !separators.after_cell {
            separators.commas |= separators.last == Some(',');
            separators.semicolons |= separators.last == Some(';');
            self.row.separated = separators.commas || separators.semicolons;
        }
        let value = self.value(separators)?;
        if separators.commas && separators.semicolons && !matches!(value, Node::Text(_)) {
            let message =
                "this row has both commas and semicolons: use one decimal mark and one separator";
            return Err(Fault::at(token.start, message));
        }
        let cell = Cell {
            start: token.start,
            end: self.parser.taken,
            value: Some(value),
        };
        // A spreadsheet that took a whole line for one cell writes it back in quotes.
        let is_whole_line = self.row.cells.is_empty()
            && self.line.trim_end_matches([' ', '\t', ',', ';']).len() <= token.end - token.start;
        if cell.is_word()
            && is_whole_line
            && matches!(token.kind, Kind::Quoted(inside) if !inside.contains(['"', '\'']))
        {
            self.parser.seek(token.start);
            return self.quoted_row();
        }
        self.row.cells.push(cell);
        separators.after_cell = true;
        Ok(())
    }

    fn quoted_row(&mut self) -> Parsed<()> {
        let Self {
            parser,
            row,
            line,
            strict_tabs,
        } = self;
        parser.inside_quotes(&mut |parser| {
            RowReader {
                parser,
                row,
                line,
                strict_tabs: *strict_tabs,
            }
            .cells(&mut Separators::default())
        })
    }

    /// A number, a list, or the words up to the next separator.
    fn value(&mut self, separators: &mut Separators) -> Parsed {
        let token = self.parser.token;
        let text = self.parser.text();
        let parsed = if text[token.start..].starts_with("- ") && starts_line(text, token.start) {
            Err(Fault::at(
                token.start,
                "this dash may be a minus or the mark of an item, as in YAML: save JSON, or drop the space",
            ))
        } else {
            self.parser.item(Spacing::Separates)
        };
        let fault = match parsed {
            Ok(Node::Entry(entry)) if entry.is_plain_real() && token.kind == Kind::Symbol('(') => {
                Fault::at(
                    token.start,
                    "a spreadsheet may mean these parentheses as a minus: write the sign",
                )
            }
            Ok(word @ Node::Text(_)) if matches!(token.kind, Kind::Quoted(_)) => return Ok(word),
            Ok(Node::Text(word)) if word.1.message.contains("function") => word.1,
            Ok(Node::Text(_)) => not_a_number(text, token.start),
            // On its own at the start of a row, this is the row's name and not Julia's unit.
            Ok(_)
                if &text[token.start..self.parser.taken] == "im"
                    && self.row.cells.is_empty()
                    && self.parser.token.kind != Kind::End =>
            {
                not_a_number(text, token.start)
            }
            Ok(value) if self.at_boundary() => return Ok(value),
            Ok(Node::Entry(_) | Node::Pair(_)) => not_a_number(text, token.start),
            Ok(_) => {
                return Err(Fault::at(
                    self.parser.token.start,
                    "more text follows the list",
                ));
            }
            Err(fault) if matches!(token.kind, Kind::Symbol('[' | '{')) => return Err(fault),
            Err(fault) => fault,
        };
        self.words(token.start, fault, separators)
    }

    /// Goes back to a cell at `start` that is no number because of `fault`, and takes it as words.
    fn words(&mut self, start: usize, fault: Fault, separators: &mut Separators) -> Parsed {
        let text = self.parser.text();
        let ends = *separators.word_ends.get_or_insert_with(|| self.word_ends());
        let after_first = text.ceil_char_boundary(start + 1);
        let rest = &text[after_first..];
        let end = after_first + rest.find(ends).unwrap_or(rest.len());
        // To go back behind much that was parsed would take quadratic time.
        let parsed_far =
            self.parser.token.start > end && text[start..end].contains(['(', '[', '{']);
        if parsed_far || self.parser.taken > end + MAX_BACKTRACK_BYTES {
            return Err(fault);
        }
        self.parser.seek(end);
        Ok(Node::text(text[start..end].trim_end(), fault))
    }

    /// Whether a cell ends here, and not in the middle of a word.
    fn at_boundary(&self) -> bool {
        let token = self.parser.token;
        let rest = &self.parser.text().as_bytes()[token.start..];
        let closed = self.parser.text()[..self.parser.taken].ends_with([')', ']', '}']);
        match token.kind {
            _ if token.gap > 0 => true,
            Kind::Symbol(',') => {
                let is_second_decimal_mark = self.parser.has_decimal_commas()
                    && rest.get(1).is_some_and(u8::is_ascii_digit)
                    && !self.parser.text()[..token.start].ends_with('"');
                closed || !is_second_decimal_mark
            }
            Kind::Symbol('(' | '[' | '{') => closed,
            Kind::End | Kind::Symbol(';' | '|' | '"' | '\'') => true,
            _ => false,
        }
    }

    fn word_ends(&self) -> &'static [char] {
        if self.strict_tabs {
            &['\t', '\n']
        } else if self.line.contains(';')
            || (self.line.contains('|') && !self.line.contains(['>', '⟩']))
        {
            &[';', '|', '\n']
        } else if self.line.contains(',') && !self.parser.has_decimal_commas() {
            &[',', '\n']
        } else {
            &[' ', '\t', '\n']
        }
    }
}

/// Whether a text starts as `|01>` does.
fn starts_with_ket(text: &str) -> bool {
    text[1..]
        .trim_start_matches(char::is_alphanumeric)
        .starts_with(['>', '⟩'])
}

/// Whether only spaces stand before this offset on its line.
fn starts_line(text: &str, at: usize) -> bool {
    let before = text[..at].trim_end_matches(' ');
    before.is_empty() || before.ends_with('\n')
}
