//! Arrays that are no unit vectors, such as a density matrix or a list of counts, written as they are.

use std::fmt::Write as _;
use std::io::Write;

use ndarray::ArrayViewD;
use num_complex::Complex64;

use super::Writer;
use super::envelope::{Envelope, Layout};
use super::sink::{CHUNK_BYTES, check_size};
use crate::header::{ARRAY_NAME, VERSION};
use crate::{Error, Format, Result};

/// MATLAB's limit on the name of a variable.
const MAX_NAME_BYTES: usize = 63;

impl Writer {
    /// Writes a complex list or matrix under a name, in a format that [holds arrays](Format::holds_arrays).
    ///
    /// Nothing is scaled or rounded. [`NamedArray::entries`](crate::NamedArray::entries) reads it back.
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
                pending.extend(layout.complex.then(|| z.im.to_le_bytes()).iter().flatten());
            } else {
                pending.extend(
                    cell(self.format, &layout, z, done % in_row, done + 1 == count).as_bytes(),
                );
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

/// A cell of a text, with what stands around it.
fn cell(format: Format, layout: &Layout, z: Complex64, column: usize, is_last: bool) -> String {
    let is_matrix = layout.shape.len() == 2;
    let ends_row = !is_matrix || column + 1 == layout.shape[1];
    let re = number(z.re);
    let im = number(z.im);
    if format != Format::Json {
        let separator = if format == Format::Csv { "," } else { " " };
        let parts = if layout.complex {
            [re, im].join(separator)
        } else {
            re
        };
        return parts + if ends_row { "\n" } else { separator };
    }
    let mut text = String::from(if column > 0 {
        ""
    } else if is_matrix {
        "    ["
    } else {
        "    "
    });
    let _ = if layout.complex {
        write!(text, "{{\"re\": {re}, \"im\": {im}}}")
    } else {
        write!(text, "{re}")
    };
    text.push_str(if ends_row && is_matrix { "]" } else { "" });
    text + if is_last {
        "\n  ]\n}\n"
    } else if ends_row {
        ",\n"
    } else {
        ", "
    }
}
