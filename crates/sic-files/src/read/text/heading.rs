//! Which of the lines above a table names its columns.

use std::collections::VecDeque;

use crate::read::label::{Role, only_number, role, spelt_out};

/// How many lines above a table are looked at.
const MAX_LINES: usize = 64;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// Words between names that name no column themselves.
const FILLERS: [&str; 7] = ["part", "parts", "and", "then", "columns", "column", "\\"];

/// The titles and comments since the last numbers.
#[derive(Debug, Default)]
pub(super) struct Headings<'a> {
    /// Each with whether it is a comment. The last is the nearest to the table.
    lines: VecDeque<(&'a str, bool)>,
    /// The first comment below the numbers that is just the names of the two parts.
    footer: Option<&'a str>,
}

/// The columns of a table, as a heading has to fit them.
#[derive(Clone, Copy)]
pub(super) struct Columns<'e> {
    /// For each column, whether it is empty in every row.
    pub(super) empty: &'e [bool],
    /// Whether the first that is not could be an index that has no name.
    pub(super) may_have_index: bool,
    /// Whether they are two real ones, which need no names, so that two words above them are likely
    /// a title.
    pub(super) are_pairs: bool,
}

impl<'a> Headings<'a> {
    pub(super) fn push(&mut self, line: &'a str, is_comment: bool) {
        if line.contains(char::is_alphanumeric) {
            self.lines.push_back((line, is_comment));
        }
        if self.lines.len() > MAX_LINES {
            self.lines.pop_front();
        }
    }

    /// Takes a comment that stands among or below the rows.
    pub(super) fn push_footer(&mut self, comment: &'a str) {
        if self.footer.is_none() && are_two_parts(&cells(comment)) {
            self.footer = Some(comment);
        }
    }

    /// The names in a legend with a line for each column, such as `column 1: imag`.
    fn legend(&self) -> Vec<&'a str> {
        let mut names = Vec::new();
        for (line, _) in &self.lines {
            if let Some((column, name)) = line.split_once([':', '='])
                && let Some(number) = only_number(column)
                && (role(name).is_coordinate() || role(name) == Role::Index)
            {
                names.push((number, name.trim()));
            }
        }
        names.sort_unstable();
        names.into_iter().map(|(_, name)| name).collect()
    }

    /// The nearest line that is no comment.
    pub(super) fn last_title(&self) -> Option<&'a str> {
        self.lines
            .iter()
            .rev()
            .find(|(_, is_comment)| !is_comment)
            .map(|(line, _)| *line)
    }

    /// A name for each column, and for any that the heading has beyond them.
    ///
    /// The line with the most names that mean something wins. If none has any, only a row of the
    /// table's own kind counts.
    pub(super) fn names(&self, columns: Columns<'_>, separated: bool) -> Option<Vec<String>> {
        let mut best: Option<(usize, Vec<&str>)> = None;
        for (distance, &(line, is_comment)) in self.lines.iter().rev().enumerate() {
            for names in splittings(line) {
                let Some(names) = fitted(names, columns) else {
                    continue;
                };
                let roles = roles(&names);
                let known = known_names(&names, &roles);
                let is_row = distance == 0
                    && !is_comment
                    && (are_numbered(&names) || separated == line.contains([',', ';']));
                let is_title = columns.are_pairs
                    && !line.contains(SEPARATORS)
                    && known < 2
                    && !roles.iter().any(|role| role.is_part())
                    && !are_polar(&names, &roles);
                let fits = !is_title
                    && (are_convincing(&names, &roles)
                        || is_row
                        || are_polar(&names, &roles)
                        || is_series(&names));
                if fits && best.as_ref().is_none_or(|(most, _)| known > *most) {
                    best = Some((known, names));
                }
            }
        }
        if best.as_ref().is_none_or(|&(known, _)| known < 2) {
            let footer = self.footer.map(cells).unwrap_or_default();
            let mut others = [self.legend(), footer]
                .into_iter()
                .filter(|names| names.len() > 1);
            if let Some(names) = others.find_map(|names| fitted(names, columns)) {
                best = Some((names.len(), names));
            }
        }
        best.map(|(_, names)| names.into_iter().map(str::to_owned).collect())
    }
}

fn roles(names: &[&str]) -> Vec<Role> {
    spelt_out(names).iter().map(|name| role(name)).collect()
}

/// How many of the names have a role.
fn known_names(names: &[&str], roles: &[Role]) -> usize {
    let named = names.iter().zip(roles).filter(|(name, _)| !name.is_empty());
    named.filter(|&(_, &role)| role != Role::Unknown).count()
}

fn are_two_parts(names: &[&str]) -> bool {
    matches!(
        roles(names)[..],
        [Role::Real, Role::Imaginary] | [Role::Imaginary, Role::Real]
    )
}

/// Whether the names are a letter and an angle, such as `A phi`, which no title is.
fn are_polar(names: &[&str], roles: &[Role]) -> bool {
    matches!(roles, [_, Role::Angle]) && names[0].chars().count() == 1
}

fn are_numbered(names: &[&str]) -> bool {
    names
        .iter()
        .all(|name| name.is_empty() || name.contains(|c: char| c.is_ascii_digit()))
}

/// Whether the names are like `c0 c1 c2`.
fn is_series(names: &[&str]) -> bool {
    names.len() > 2
        && are_numbered(names)
        && names
            .iter()
            .all(|name| name.starts_with(char::is_alphabetic))
}

/// Whether words are names of columns wherever they stand. `global phase` is not.
fn are_convincing(names: &[&str], roles: &[Role]) -> bool {
    let coordinates = roles.iter().filter(|role| role.is_coordinate()).count();
    let is_lone_angle = coordinates == 1 && roles.contains(&Role::Angle);
    (coordinates > 0 && !is_lone_angle) || is_xyz(names)
}

fn is_xyz(names: &[&str]) -> bool {
    ["x", "y", "z"]
        .iter()
        .all(|axis| names.iter().any(|name| name.eq_ignore_ascii_case(axis)))
}

/// The cells of a line with separators, where quotes and brackets hold a name together.
pub(super) fn cells(line: &str) -> Vec<&str> {
    let separated = line.contains(SEPARATORS);
    let mut cells = Vec::new();
    let mut start = 0;
    let mut quoted = false;
    let mut depth = 0usize;
    // In `|psi|` the bars belong to the name.
    let bars = !line.contains([',', ';', '\t']);
    for (at, c) in line.char_indices() {
        let separates = if separated {
            SEPARATORS.contains(&c) && (c != '|' || bars)
        } else {
            // A unit in brackets belongs to the name before it.
            c == ' '
                && !(line[..at].ends_with(char::is_alphabetic)
                    && line[at + 1..].starts_with(['(', '[']))
        };
        match c {
            '"' => quoted = !quoted,
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ if separates && !quoted && depth == 0 => {
                cells.push(&line[start..at]);
                start = at + 1;
            }
            _ => {}
        }
    }
    cells.push(&line[start..]);
    cells.retain(|cell| separated || !cell.is_empty());
    let mut names: Vec<_> = cells
        .into_iter()
        .map(|cell| cell.trim_matches([' ', '"', '\'']))
        .collect();
    while names.pop_if(|name| name.is_empty()).is_some() {}
    names
}

/// The ways in which a line may list names, the most literal first.
fn splittings(line: &str) -> Vec<Vec<&str>> {
    let line = line.trim_matches(' ');
    let whole = cells(line);
    let mut splittings = vec![whole.clone()];
    // The names may follow a label, as in `columns: [im, re]`.
    if let Some((_, list)) = line.rsplit_once([':', '='])
        && !line.contains("Unnamed: ")
    {
        let list = list
            .trim()
            .trim_start_matches(['[', '('])
            .trim_end_matches([']', ')']);
        splittings.push(cells(list));
    }
    if let [quoted] = whole[..] {
        splittings.push(cells(quoted));
    }
    if line.ends_with(SEPARATORS) {
        // The last column may be the one that has no name.
        splittings.push([&whole[..], &[""]].concat());
    }
    splittings.push(line.split_whitespace().collect());
    // The second name may go on, as in "amplitude and phase in radians".
    if let Some((first, second)) = line.split_once(" and ")
        && !first.contains(' ')
        && role(first).is_coordinate()
        && role(second) == Role::Angle
    {
        splittings.push(vec![first, second]);
    }
    if !line.contains(',') {
        for names in &mut splittings {
            names.retain(|name| !is_filler(name));
        }
    }
    // A sentence such as "imaginary parts, then real parts" gives their order.
    let words = line.split([' ', '\t', ',', ';', '/']);
    splittings.push(words.filter(|word| role(word).is_part()).collect());
    splittings
}

fn is_filler(word: &str) -> bool {
    FILLERS
        .iter()
        .any(|filler| filler.eq_ignore_ascii_case(word))
}

/// One name for each column, if the names stand above their columns, or are as many as the columns
/// that are not empty.
fn fitted<'a>(mut names: Vec<&'a str>, columns: Columns<'_>) -> Option<Vec<&'a str>> {
    let width = columns.empty.len();
    let filled = columns.empty.iter().filter(|&&empty| !empty).count();
    let last_filled = columns.empty.iter().rposition(|&empty| !empty)?;
    let lines_up = (last_filled + 1..=width).contains(&names.len());
    let pairs = names.iter().zip(columns.empty);
    let unnamed = pairs
        .filter(|&(name, &empty)| name.is_empty() && !empty)
        .count();
    if lines_up && unnamed <= 1 {
        names.resize(width, "");
        return Some(names);
    }
    names.retain(|name| !name.is_empty());
    // Remarks at the end of a row may be missing from every one.
    while names.len() > filled && names.pop_if(|name| role(name) == Role::Remark).is_some() {}
    if names.len() + 1 == filled && columns.may_have_index && !names.is_empty() {
        names.insert(0, "");
    }
    let mut remaining = names.iter().copied();
    let spread = columns.empty.iter().map(|&empty| {
        if empty {
            ""
        } else {
            remaining.next().unwrap_or("")
        }
    });
    (names.len() == filled).then(|| spread.collect())
}
