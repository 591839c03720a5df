//! From the tree of a file to a flat list of named arrays and tables. This follows structure, not
//! meaning.

use std::collections::HashMap;

use super::array::{Array, cell_count};
use super::fault::Fault;
use super::node::{Node, Stack};
use crate::error::excerpt;
use crate::{Error, MAX_NESTING, Result};

/// The longest name of a variable, with the names of the records around it.
const MAX_NAME_BYTES: usize = 1024;

/// What the numbers of a table are called in a record, and what the names of its columns are.
const DATA_KEYS: [&str; 3] = ["data", "rows", "values"];
const COLUMN_KEYS: [&str; 5] = ["columns", "header", "headers", "names", "fields"];

/// The members of SciPy's sparse matrices that say where the numbers of `data` belong.
const SPARSE_KEYS: [&str; 5] = ["indptr", "indices", "col", "coords", "offsets"];

/// Something in a file that has a name of its own, or stands alone.
#[derive(Clone, Debug)]
pub(in crate::read) struct Variable {
    /// The names of the records around it and its own, joined by dots. It may be empty.
    pub(in crate::read) name: String,
    pub(in crate::read) value: Result<Table, Fault>,
    /// Whether it is words, which were never meant as numbers.
    pub(in crate::read) words: bool,
}

/// An array, and what the file calls its rows and columns.
#[derive(Clone, Debug, Default)]
pub(in crate::read) struct Table {
    pub(in crate::read) array: Array,
    /// The names along the first axis.
    pub(in crate::read) keys: Option<Vec<String>>,
    /// The names along the second axis.
    pub(in crate::read) columns: Option<Vec<String>>,
    /// The columns that are not all numbers, each with its first such cell. Those cells hold zero.
    pub(in crate::read) holes: Vec<(usize, Fault)>,
}

impl From<Array> for Table {
    fn from(array: Array) -> Self {
        Self {
            array,
            ..Self::default()
        }
    }
}

impl Variable {
    pub(in crate::read) fn new(name: impl Into<String>, value: Result<Table, Fault>) -> Self {
        Self {
            name: name.into(),
            value,
            words: false,
        }
    }

    pub(in crate::read) fn table(&self) -> Result<&Table> {
        self.value.as_ref().map_err(Fault::to_error)
    }

    /// The last part of the name.
    pub(in crate::read) fn leaf(&self) -> &str {
        self.name.rsplit('.').next().unwrap_or("")
    }

    pub(in crate::read) fn faults(&mut self) -> Vec<&mut Fault> {
        match &mut self.value {
            Ok(table) => table.holes.iter_mut().map(|(_, fault)| fault).collect(),
            Err(fault) => vec![fault],
        }
    }
}

/// Appends the variables of the tree called `name`.
pub(in crate::read) fn variables(name: &str, node: Node, found: &mut Vec<Variable>) -> Result<()> {
    add(name, node, &[], found)
}

/// `keys` names the items along the first axis of everything in `node`, unless it is empty.
fn add(name: &str, node: Node, keys: &[String], found: &mut Vec<Variable>) -> Result<()> {
    if name.len() > MAX_NAME_BYTES {
        return Err(Error::TooLarge {
            limit: MAX_NAME_BYTES as u64,
            what: "bytes in the name of a variable",
        });
    }
    match node.into_array() {
        Ok(array) if array.cells() == 0 => {}
        Ok(array) => found.push(Variable::new(name, Ok(keyed(array, keys)))),
        Err(Node::Faulty(fault)) => found.push(Variable::new(name, Err(*fault))),
        Err(Node::Text(text)) => found.push(Variable {
            words: true,
            ..Variable::new(name, Err(text.1))
        }),
        Err(Node::Record(members)) => add_record(name, members, keys, found)?,
        Err(Node::List(items)) => add_list(name, items, keys, found)?,
        Err(_) => {}
    }
    Ok(())
}

fn keyed(array: Array, keys: &[String]) -> Table {
    let fits = array.shape.first() == Some(&keys.len());
    Table {
        keys: fits.then(|| keys.to_vec()),
        ..array.into()
    }
}

fn joined(parent: &str, key: &str) -> String {
    if parent.is_empty() {
        key.to_owned()
    } else {
        format!("{parent}.{key}")
    }
}

/// Whether a key counts items, in some base, and is not a name.
fn is_index(key: &str) -> bool {
    let prefix = ["0x", "0b", "("]
        .into_iter()
        .find(|prefix| key.starts_with(prefix));
    let digits = &key[prefix.map_or(0, str::len)..];
    let radix = if key.starts_with("0x") { 16 } else { 10 };
    digits.starts_with(|c: char| c.is_digit(radix))
        && digits
            .chars()
            .all(|c| c.is_digit(radix) || " _,)".contains(c))
}

fn add_record(
    name: &str,
    mut members: Vec<(String, Node)>,
    keys: &[String],
    found: &mut Vec<Variable>,
) -> Result<()> {
    if let Some((key, table)) = take_described_data(&mut members) {
        found.push(Variable::new(joined(name, &key), table));
    }
    let (indexed, named): (Vec<_>, Vec<_>) =
        members.into_iter().partition(|(key, _)| is_index(key));
    if !indexed.is_empty() {
        let (own_keys, items): (Vec<_>, Vec<_>) = indexed.into_iter().unzip();
        match without_inner_keys(items) {
            Ok(items) => add(name, Stack::of(items), &own_keys, found)?,
            Err(fault) => found.push(Variable::new(name, Err(fault))),
        }
    }
    for (key, member) in named {
        add(&joined(name, &key), member, keys, found)?;
    }
    Ok(())
}

/// Turns items that are themselves keyed by 0, 1, … into lists, as in pandas' JSON of a table with
/// no names.
fn without_inner_keys(items: Vec<Node>) -> Result<Vec<Node>, Fault> {
    let mut lists = Vec::with_capacity(items.len());
    for item in items {
        lists.push(match item {
            Node::Record(members) if members.iter().all(|(key, _)| is_index(key)) => {
                list_by_keys(members)?
            }
            other => other,
        });
    }
    Ok(lists)
}

fn list_by_keys(mut members: Vec<(String, Node)>) -> Result<Node, Fault> {
    members.sort_by_cached_key(|(key, _)| key.parse::<usize>().ok());
    let first = usize::from(members.first().is_some_and(|(key, _)| key == "1"));
    for (index, (key, _)) in (first..).zip(&members) {
        if key.parse() != Ok(index) {
            return Err(Fault::new(
                "the keys of an inner dictionary do not count up: entries are missing",
            ));
        }
    }
    Ok(Stack::of(members.into_iter().map(|(_, member)| member)))
}

/// Takes a member `data` together with those that describe it: pandas' `columns` and `index`, or a
/// `shape`.
fn take_described_data(
    members: &mut Vec<(String, Node)>,
) -> Option<(String, Result<Table, Fault>)> {
    let position = members.iter().position(|(key, node)| match node {
        Node::Array(array) if DATA_KEYS.contains(&key.as_str()) => {
            key == "data" || column_key(members, array).is_some()
        }
        _ => false,
    })?;
    let (key, data) = members.remove(position);
    let array = data.into_array().ok()?;
    if member(members, "shape").is_some()
        && SPARSE_KEYS.iter().any(|key| member(members, key).is_some())
    {
        members.clear();
        let fault =
            Fault::new("this is a sparse matrix of SciPy's: save its toarray() with numpy.save");
        return Some((key, Err(fault)));
    }
    Some((key, described(array, members)))
}

fn member<'a>(members: &'a [(String, Node)], wanted: &str) -> Option<&'a Node> {
    members
        .iter()
        .find(|(key, _)| key == wanted)
        .map(|(_, node)| node)
}

/// The member that has a word for each column of an array.
fn column_key(members: &[(String, Node)], array: &Array) -> Option<&'static str> {
    let &width = array.shape.get(1)?;
    let mut keys = COLUMN_KEYS.into_iter();
    keys.find(|key| matches!(member(members, key), Some(Node::List(names)) if names.len() == width))
}

fn described(mut array: Array, members: &mut Vec<(String, Node)>) -> Result<Table, Fault> {
    if let Some(shape) = take_shape(members) {
        let order = member(members, "order").and_then(Node::to_label);
        if order.is_some_and(|order| order == "F" || order.starts_with("col")) && shape.len() > 1 {
            return Err(Fault::new(
                "`data` lies column by column, as `order` says: save it as nested lists",
            ));
        }
        let cells = cell_count(&shape);
        let has_parts = !array.complex && cells.saturating_mul(2) == array.cells();
        if has_parts {
            // Parts that are not pairs lie in whatever way the data's own shape shows.
            if let [_, 2] = array.shape[..] {
                array.shape = [&shape[..], &[2]].concat();
            }
        } else if cells == array.cells() {
            array.shape = shape;
        } else {
            return Err(Fault::new(
                "`data` does not have the size that `shape` gives",
            ));
        }
    }
    let keys =
        take_labels(members, "index").filter(|keys| array.shape.first() == Some(&keys.len()));
    let columns = take_labels(members, column_key(members, &array).unwrap_or("columns"));
    if let Some(names) = &columns
        && array.shape.get(1) != Some(&names.len())
    {
        return Err(Fault::new(
            "`data` does not have the columns that `columns` names",
        ));
    }
    Ok(Table {
        keys,
        columns,
        ..array.into()
    })
}

fn take_shape(members: &mut Vec<(String, Node)>) -> Option<Vec<usize>> {
    let lengths = take_labels(members, "shape").filter(|lengths| lengths.len() <= MAX_NESTING)?;
    lengths.iter().map(|length| length.parse().ok()).collect()
}

/// Takes a member that is a list of names or numbers.
fn take_labels(members: &mut Vec<(String, Node)>, wanted: &str) -> Option<Vec<String>> {
    let position = members.iter().position(|(key, _)| key == wanted)?;
    match members.remove(position).1 {
        Node::List(items) => items.iter().map(Node::to_label).collect(),
        Node::Array(array) => (0..array.cells())
            .map(|cell| Node::Entry(array.entry(cell)).to_label())
            .collect(),
        _ => None,
    }
}

/// A list of records becomes a table if their members are single numbers, and else one list for
/// each member.
fn add_list(
    name: &str,
    items: Vec<Node>,
    keys: &[String],
    found: &mut Vec<Variable>,
) -> Result<()> {
    let count = items.len();
    let mut positions: HashMap<String, usize> = HashMap::new();
    let mut fields: Vec<Field> = Vec::new();
    for item in items {
        let Node::Record(members) = item else {
            return add(name, first_word(item), &[], found);
        };
        for (key, member) in members {
            let position = *positions.entry(key).or_insert_with_key(|key| {
                fields.push(Field::new(key));
                fields.len() - 1
            });
            fields[position].push(member);
        }
    }
    let members: Vec<_> = fields
        .into_iter()
        .map(|field| field.finish(count))
        .collect();
    if !members
        .iter()
        .all(|(_, node)| is_column(node, count) || is_words(node))
    {
        return add_record(name, members, keys, found);
    }
    let (columns, words): (Vec<_>, Vec<_>) = members
        .into_iter()
        .partition(|(_, node)| is_column(node, count));
    let (names, columns): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
    let kets = words.iter().find_map(|(_, node)| kets(node));
    let keys = kets.as_deref().unwrap_or(keys);
    if let Ok(array) = Stack::of(columns).into_array() {
        let table = Table {
            columns: Some(names),
            ..keyed(array.swapped(), keys)
        };
        found.push(Variable::new(name, Ok(table)));
    }
    add_record(name, words, &[], found)
}

/// The values that one key has in a list of records.
struct Field {
    key: String,
    count: usize,
    values: Stack,
}

impl Field {
    fn new(key: &str) -> Self {
        Self {
            key: key.to_owned(),
            count: 0,
            values: Stack::default(),
        }
    }

    fn push(&mut self, value: Node) {
        self.count += 1;
        self.values.push(value, None);
    }

    /// Words may be missing from some of the records, but numbers may not.
    fn finish(self, records: usize) -> (String, Node) {
        let node = match self.values.finish() {
            node if self.count == records => node,
            list @ Node::List(_) => first_word(list),
            _ => {
                let key = excerpt(&self.key);
                Node::faulty(Fault::new(format!(
                    "`{key}` is missing from some of the records"
                )))
            }
        };
        (self.key, node)
    }
}

/// The items of a list of labels such as `|01>`.
fn kets(node: &Node) -> Option<Vec<String>> {
    let Node::List(items) = node else { return None };
    items
        .iter()
        .map(|item| item.to_label().filter(|_| item.is_ket()))
        .collect()
}

fn is_column(node: &Node, rows: usize) -> bool {
    matches!(node, Node::Array(array) if array.shape == [rows])
}

fn is_words(node: &Node) -> bool {
    matches!(node, Node::List(items) if items.iter().all(|item| item.fault().is_some()))
}

/// What stands for a list that holds no numbers: its first word, which says why.
fn first_word(item: Node) -> Node {
    match item {
        Node::List(items) => items
            .into_iter()
            .next()
            .map_or(Node::List(Vec::new()), first_word),
        Node::Text(_) | Node::Faulty(_) => item,
        _ => Node::text(
            "",
            Fault::new("records that stand in a list of lists are not read"),
        ),
    }
}
