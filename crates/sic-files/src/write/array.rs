//! Arrays that are no unit vectors, such as a density matrix or a list of counts, written as they
//! are.

use std::io::Write;

use ndarray::ArrayViewD;
use num_complex::Complex64;

use super::envelope::{Envelope, Layout};
use super::sink::{CHUNK_BYTES, check_size};
use super::writer::Writer;
use crate::version::{ARRAY_NAME, VERSION};
use crate::{Error, Format, Result};

/// MATLAB's limit on the name of a variable.
const MAX_NAME_BYTES: usize = 63;

impl Writer {
    /// Writes a complex list or matrix under a name, in a format that [holds
    /// arrays](Format::holds_arrays).
    ///
    /// Nothing is scaled or rounded. [`NamedArray::entries`](crate::NamedArray::entries) reads it
    /// back.
    ///
    /// ```
    /// use num_complex::Complex64;
    /// use sic_files::{Format, Reader, Writer};
    ///
    /// let rho = ndarray::array![[0.5.into(), Complex64::new(0.0, -0.5)], [Complex64::new(0.0, 0.5), 0.5.into()]].into_dyn();
    /// let mut file = Vec::new();
    /// Writer::new(Format::Mat).array("rho", rho.view(), &mut file)?;
    /// assert_eq!(Reader::new().arrays_from(&file[..])?[0].entries()?, rho);
    /// # Ok::<(), sic_files::Error>(())
    /// ```
    pub fn array(
        &self,
        name: &str,
        array: ArrayViewD<'_, Complex64>,
        mut out: impl Write,
    ) -> Result<()> {
        let layout = Layout {
            name: name.to_owned(),
            shape: array.shape().to_vec(),
            complex: true,
        };
        self.cells(layout, &mut array.iter().copied(), &mut out)
    }

    /// The same for real numbers. Whole ones are written as integers in text.
    ///
    /// ```
    /// use sic_files::{Format, Writer};
    ///
    /// let counts = ndarray::array![250.0, 350.0].into_dyn();
    /// let mut csv = Vec::new();
    /// Writer::new(Format::Csv).real_array("counts", counts.view(), &mut csv)?;
    /// assert_eq!(csv, b"250\n350\n");
    /// # Ok::<(), sic_files::Error>(())
    /// ```
    pub fn real_array(
        &self,
        name: &str,
        array: ArrayViewD<'_, f64>,
        mut out: impl Write,
    ) -> Result<()> {
        let layout = Layout {
            name: name.to_owned(),
            shape: array.shape().to_vec(),
            complex: false,
        };
        self.cells(layout, &mut array.iter().map(Complex64::from), &mut out)
    }

    fn cells(
        &self,
        layout: Layout,
        cells: &mut dyn Iterator<Item = Complex64>,
        out: &mut dyn Write,
    ) -> Result<()> {
        let count = self.check_layout(&layout)?;
        let in_row = layout.shape.get(1).copied().unwrap_or(1);
        let mut pending = opening(self.format, &layout).into_bytes();
        let mut envelope = Envelope::open(self.format, layout.clone(), out)?;
        for (done, z) in cells.enumerate() {
            if !z.is_finite() {
                return Err(sic_precision::Error::NotFinite.into());
            } else if self.format.is_binary() {
                pending.extend(z.re.to_le_bytes());
                if layout.complex {
                    pending.extend(z.im.to_le_bytes());
                }
            } else {
                let place = Place {
                    starts_row: done % in_row == 0,
                    ends_row: (done + 1) % in_row == 0,
                    is_last: done + 1 == count,
                };
                let text = match self.format {
                    Format::Json => json_cell(&layout, z, place),
                    Format::Csv => table_cell(&layout, z, place, ","),
                    _ => table_cell(&layout, z, place, " "),
                };
                pending.extend(text.as_bytes());
            }
            if pending.len() >= CHUNK_BYTES {
                self.monitor
                    .report("writing", done as u64, Some(count as u64))?;
                envelope.write(&pending)?;
                pending.clear();
            }
        }
        envelope.write(&pending)?;
        envelope.close()
    }

    /// The number of cells, if such an array can be written.
    fn check_layout(&self, layout: &Layout) -> Result<usize> {
        let Layout { name, shape, .. } = layout;
        let count: usize = shape.iter().product();
        let is_identifier = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.len() <= MAX_NAME_BYTES
            && name
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if !self.format.holds_arrays() {
            let format = self.format;
            return Err(Error::Unsupported(format!(
                "an array is not written as {format}: choose npy, npz, mat, csv, text or json"
            )));
        } else if !is_identifier || count == 0 || !(1..=2).contains(&shape.len()) {
            return Err(Error::Layout(
                "an array needs a name of letters and digits, one or two axes, and an entry".into(),
            ));
        }
        check_size(self, count as u64, None)?;
        Ok(count)
    }
}

/// What stands before the first number of a text. Complex cells take two columns, which it names.
fn opening(format: Format, layout: &Layout) -> String {
    let names: Vec<String> = match layout.shape[..] {
        _ if !layout.complex => Vec::new(),
        [_, columns] => (0..columns)
            .flat_map(|column| [format!("real{column}"), format!("imag{column}")])
            .collect(),
        _ => vec!["real".into(), "imag".into()],
    };
    match format {
        Format::Json => format!(
            "{{\n  \"format\": \"{ARRAY_NAME}\",\n  \"version\": {VERSION},\n  \"{}\": [\n",
            layout.name
        ),
        Format::Text if layout.complex => format!(
            "# format: {ARRAY_NAME} {VERSION}\n# columns: {}\n",
            names.join(" ")
        ),
        Format::Text => format!("# format: {ARRAY_NAME} {VERSION}\n"),
        Format::Csv if layout.complex => names.join(",") + "\n",
        _ => String::new(),
    }
}

/// The shortest text that reads back as `x`.
fn number(x: f64) -> String {
    let text = format!("{:?}", x + 0.0);
    text.strip_suffix(".0").map_or(text.clone(), str::to_owned)
}

/// Where a cell stands. Each of a list is a row of its own.
#[derive(Clone, Copy)]
struct Place {
    starts_row: bool,
    ends_row: bool,
    is_last: bool,
}

/// A cell of a table, with what follows it.
fn table_cell(layout: &Layout, z: Complex64, place: Place, separator: &str) -> String {
    let mut text = number(z.re);
    if layout.complex {
        text += separator;
        text += &number(z.im);
    }
    text + if place.ends_row { "\n" } else { separator }
}

/// A cell of JSON, with what stands around it.
fn json_cell(layout: &Layout, z: Complex64, place: Place) -> String {
    let [open_row, close_row] = if layout.shape.len() == 2 {
        ["[", "]"]
    } else {
        ["", ""]
    };
    let mut text = String::new();
    if place.starts_row {
        text.extend(["    ", open_row]);
    }
    if layout.complex {
        text += &format!("{{\"re\": {}, \"im\": {}}}", number(z.re), number(z.im));
    } else {
        text += &number(z.re);
    }
    if !place.ends_row {
        return text + ", ";
    }
    text + close_row + if place.is_last { "\n  ]\n}\n" } else { ",\n" }
}
